import type { Records } from '../messages.ts';

/** In characters, which are about bytes. A plain side takes some 200. */
const MOST_KEPT = 16e6;

/** What render processes have learnt of the sides that they checked, for those that follow. The longest unused go first. */
export class RecordStore {
  readonly records: Records = new Map();
  readonly #most: number;
  #size = 0;

  constructor(most = MOST_KEPT) {
    this.#most = most;
  }

  add(records: Records): void {
    for (const [key, text] of records) {
      this.#remove(key);
      this.records.set(key, text);
      this.#size += key.length + text.length;
    }
    for (const key of this.records.keys()) {
      if (this.#size <= this.#most) break;
      this.#remove(key);
    }
  }

  #remove(key: string): void {
    const text = this.records.get(key);
    if (text === undefined) return;
    this.records.delete(key);
    this.#size -= key.length + text.length;
  }
}
