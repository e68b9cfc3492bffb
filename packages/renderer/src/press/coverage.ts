import { rasterizeArea } from '../encode/rasterize.ts';
import { overlaps, type Pair, type Rect, unionOf } from '../geometry.ts';
import type { Item } from '../paint/scene.ts';

/** A page as pixels. */
export interface Grid {
  size: Pair;
  /** Pixels to the unit, across and down. */
  scale: Pair;
}

export const gridOf = ({ width, height }: Pick<Rect, 'width' | 'height'>, size: Pair): Grid => ({
  size,
  scale: [size[0] / width, size[1] / height],
});

/** The whole pixels that a rectangle touches, and `margin` more, as far as they lie on the page. */
export function windowOn({ size, scale }: Grid, rect: Rect, margin = 1): Rect {
  const span = (axis: 0 | 1, start: number, length: number): Pair => {
    const from = Math.max(0, Math.floor(start * scale[axis]) - margin);
    return [from, Math.max(0, Math.min(size[axis], Math.ceil((start + length) * scale[axis]) + margin) - from)];
  };
  const [[x, width], [y, height]] = [span(0, rect.x, rect.width), span(1, rect.y, rect.height)];
  return { x, y, width, height };
}

/** The RGBA pixels of some items in a window of a grid. */
export async function paintWindow(items: Item[], { scale }: Grid, { x, y, width, height }: Rect): Promise<Buffer> {
  if (!width || !height) return Buffer.alloc(0);
  const area = { x: x / scale[0], y: y / scale[1], width: width / scale[0], height: height / scale[1] };
  return (await rasterizeArea(items, area, [width, height])).data;
}

/** Whether any pixel of a window passes a test. It gets the pixel's number on the page, and that in the window. */
export function somePixel(grid: Grid, window: Rect, passes: (onPage: number, inWindow: number) => boolean): boolean {
  for (let row = 0; row < window.height; row++) {
    const first = (window.y + row) * grid.size[0] + window.x;
    for (let column = 0; column < window.width; column++)
      if (passes(first + column, row * window.width + column)) return true;
  }
  return false;
}

/** An item within its groups, and a rectangle of the page that holds it. */
export interface Placed {
  item: Item;
  bounds: Rect;
}

/** Less alpha than this does not show. Two things that only touch have no more between them than a whole pixel's. */
const FAINT = 12;

/** What lies on top, as a page is read from its last item to its first. A thing is painted only once it is in doubt. */
export class Cover {
  readonly #grid: Grid;
  #unpainted: Placed[] = [];
  #painted: Rect[] = [];
  #alpha: Uint8Array | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  add(placed: Placed): void {
    this.#unpainted.push(placed);
  }

  async hides({ item, bounds }: Placed): Promise<boolean> {
    const grid = this.#grid;
    const near = new Set(this.#unpainted.filter((other) => overlaps(other.bounds, bounds)));
    if (near.size) await this.#paint(near);
    const alpha = this.#alpha;
    if (!alpha || !this.#painted.some((other) => overlaps(other, bounds))) return false;
    const window = windowOn(grid, bounds, 0);
    if (!somePixel(grid, window, (at) => (alpha[at] as number) > FAINT)) return false;
    const own = await paintWindow([item], grid, window);
    return somePixel(grid, window, (at, inner) => (alpha[at] as number) + (own[inner * 4 + 3] as number) > 255 + FAINT);
  }

  async #paint(things: Set<Placed>): Promise<void> {
    const grid = this.#grid;
    this.#unpainted = this.#unpainted.filter((thing) => !things.has(thing));
    const bounds = unionOf(Array.from(things, (thing) => thing.bounds));
    const window = windowOn(grid, bounds);
    const items = Array.from(things, (thing) => thing.item);
    const pixels = await paintWindow(items, grid, window);
    const alpha = this.#alpha ?? new Uint8Array(grid.size[0] * grid.size[1]);
    somePixel(grid, window, (at, inner) => {
      alpha[at] = Math.max(alpha[at] as number, pixels[inner * 4 + 3] as number);
      return false;
    });
    this.#alpha = alpha;
    this.#painted.push(bounds);
  }
}
