interface Entry<V> {
  key: string;
  value: V;
  size: number;
  used: number;
}

/** A map that forgets its least recently used entries once their sizes pass a bound. */
export class BoundedCache<V> {
  readonly #entries = new Map<string, Entry<V>>();
  readonly #bound: number;
  #size = 0;
  /** Uses are numbered, since to move an entry to the end of a Map on each would keep rebuilding its table. */
  #uses = 0;

  constructor(bound: number) {
    this.#bound = bound;
  }

  get(key: string): V | undefined {
    const entry = this.#entries.get(key);
    if (entry) entry.used = ++this.#uses;
    return entry?.value;
  }

  set(key: string, value: V, size = 1): V {
    this.delete(key);
    if (size > this.#bound) return value;
    this.#entries.set(key, { key, value, size, used: ++this.#uses });
    this.#size += size;
    if (this.#size <= this.#bound) return value;
    // A tenth of room is made at once, so that sorting is rare.
    for (const oldest of this.#oldestFirst()) {
      if (this.#size <= this.#bound * 0.9 || oldest.key === key) break;
      this.delete(oldest.key);
    }
    return value;
  }

  /** The least recently used first. */
  entries(): [string, V][] {
    return this.#oldestFirst().map(({ key, value }) => [key, value]);
  }

  delete(key: string): void {
    this.#size -= this.#entries.get(key)?.size ?? 0;
    this.#entries.delete(key);
  }

  #oldestFirst(): Entry<V>[] {
    return [...this.#entries.values()].sort((a, b) => a.used - b.used);
  }
}
