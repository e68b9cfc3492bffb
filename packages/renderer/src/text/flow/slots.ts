import { largest, type Pair } from '../../geometry.ts';
import { type Area, bottomOf, freeSpans } from './area.ts';

/** How many heights are tried in the search for the widest. */
const SAMPLES = 24;
/** In ems. A word or two in a narrower gap would be missed by the reader. */
const NARROWEST = 3;

/** The room for lines at each height, in the units of a text that is then multiplied by `scale`. */
export class Slots {
  /** Below this no line is inside the contour. */
  readonly contourEnd: number;
  /** Below this no obstacle is in the way. */
  readonly obstaclesEnd: number;
  readonly #area: Area;
  readonly #size: Pair;
  readonly #scale: number;
  readonly #em: number;
  #widest: number | undefined;

  constructor(area: Area, size: Pair, scale: number, em: number) {
    [this.#area, this.#size, this.#scale, this.#em] = [area, size, scale, em];
    this.contourEnd = Math.min(...area.inside.map(bottomOf)) / scale;
    this.obstaclesEnd = largest(area.obstacles, bottomOf, -Infinity) / scale;
  }

  /** The longest line that there is room for anywhere. */
  get widest(): number {
    const { inside, grows } = this.#area;
    const [width, depth] = this.#size;
    if (grows && !inside.length) return width / this.#scale;
    if (this.#widest !== undefined) return this.#widest;
    const from = grows ? (inside[0]?.bounds.y ?? 0) / this.#scale : 0;
    const to = Math.min(grows ? Infinity : depth / this.#scale, this.contourEnd) - this.#em;
    const tops = Array.from({ length: SAMPLES + 1 }, (_, step) => from + ((to - from) * step) / SAMPLES);
    const spans = tops.flatMap((top) => this.#spans(this.#area, top, top + this.#em));
    this.#widest = largest(spans, ([left, right]) => right - left);
    return this.#widest;
  }

  /** The room that each free stretch of a band leaves on its left and on its right. */
  at(top: number, bottom: number, keepsInside: boolean): Pair[] {
    const width = this.#size[0] / this.#scale;
    return this.#spans(keepsInside ? this.#area : { ...this.#area, inside: [] }, top, bottom)
      .filter(([left, right]) => right - left >= NARROWEST * this.#em || right - left >= this.widest / 2)
      .map(([left, right]) => [left, width - right]);
  }

  #spans(area: Area, top: number, bottom: number): Pair[] {
    const scale = this.#scale;
    return freeSpans(area, this.#size[0], top * scale, bottom * scale).map(([from, to]) => [from / scale, to / scale]);
  }
}
