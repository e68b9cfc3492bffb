import type { Pair } from '@deckle/renderer';

/** A row of sizes, in which the first that fits a room is found without a look at all the others. */
export class SizeIndex {
  /** A binary tree, with the sizes as its leaves. Each node has the least width and the least height below it. */
  readonly #widths: Float64Array;
  readonly #heights: Float64Array;
  readonly #leaves: number;

  constructor(sizes: Pair[]) {
    this.#leaves = 2 ** Math.ceil(Math.log2(sizes.length || 1));
    this.#widths = new Float64Array(2 * this.#leaves).fill(Infinity);
    this.#heights = this.#widths.slice();
    for (const [place, size] of sizes.entries()) this.#set(place, size);
  }

  #set(place: number, [width, height]: Pair): void {
    const [widths, heights] = [this.#widths, this.#heights];
    widths[this.#leaves + place] = width;
    heights[this.#leaves + place] = height;
    for (let node = (this.#leaves + place) >> 1; node; node >>= 1) {
      widths[node] = Math.min(widths[2 * node] as number, widths[2 * node + 1] as number);
      heights[node] = Math.min(heights[2 * node] as number, heights[2 * node + 1] as number);
    }
  }

  remove(place: number): void {
    this.#set(place, [Infinity, Infinity]);
  }

  /** The place of the first size that is no wider and no higher than this, or -1. */
  firstWithin(width: number, height: number, node = 1): number {
    if ((this.#widths[node] as number) > width || (this.#heights[node] as number) > height) return -1;
    if (node >= this.#leaves) return node - this.#leaves;
    const found = this.firstWithin(width, height, 2 * node);
    return found < 0 ? this.firstWithin(width, height, 2 * node + 1) : found;
  }
}
