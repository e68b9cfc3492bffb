/** A map that forgets its least recently used entries once their sizes pass a bound. */
export class BoundedCache<V> {
  readonly #entries = new Map<string, { value: V; size: number }>();
  readonly #bound: number;
  #size = 0;

  constructor(bound: number) {
    this.#bound = bound;
  }

  get(key: string): V | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: V, size = 1): V {
    this.delete(key);
    if (size > this.#bound) return value;
    this.#entries.set(key, { value, size });
    this.#size += size;
    if (this.#size <= this.#bound) return value;
    // Making a tenth of room at once keeps eviction linear: a Map is slow to find its first entry after many deletes.
    for (const oldest of this.#entries.keys()) {
      if (this.#size <= this.#bound * 0.9 || oldest === key) break;
      this.delete(oldest);
    }
    return value;
  }

  entries(): [string, V][] {
    return Array.from(this.#entries, ([key, { value }]) => [key, value]);
  }

  delete(key: string): void {
    this.#size -= this.#entries.get(key)?.size ?? 0;
    this.#entries.delete(key);
  }
}
