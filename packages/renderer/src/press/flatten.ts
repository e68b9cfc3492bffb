import { breathe } from '@deckle/core';
import { largest, type Matrix, multiply, overlaps, type Rect, stretchOf, unionOf } from '../geometry.ts';
import type { Item } from '../paint/scene.ts';
import { type Grid, paintWindow, windowOn } from './coverage.ts';
import { createCropper } from './crop-items.ts';
import { findExactInks, separateExactly } from './exact-inks.ts';
import type { Separator } from './separator.ts';

/** A larger page is painted in bands, to bound its memory. */
const BAND_PIXELS = 2e6;

/** How far shadows fall from what casts them, in the pixels that `outer` runs to. */
function shadowReach(items: Item[], outer: Matrix): number {
  return largest(items, (item) => {
    if (item.type !== 'group') return 0;
    const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const { x = 0, y = 0, blur = 0 } = item.shadow ?? {};
    return (Math.hypot(x, y) + 1.5 * blur) * Math.max(...stretchOf(matrix)) + shadowReach(item.items, matrix);
  });
}

/** Copies the part of one window's pixels that lies in another, and in `only`. */
function copyPixels(from: Buffer, source: Rect, to: Buffer, target: Rect, only: Rect): void {
  const offset = (window: Rect, y: number) => ((y - window.y) * window.width + only.x - window.x) * 4;
  for (let y = only.y; y < only.y + only.height; y++)
    from.copy(to, offset(target, y), offset(source, y), offset(source, y) + only.width * 4);
}

/** A page's items as CMYK pixels, none of them over the ink limit. */
export async function flatten(items: Item[], grid: Grid, separator: Separator, signal?: AbortSignal): Promise<Buffer> {
  const [width, height] = grid.size;
  const page = { x: 0, y: 0, width, height };
  const inPixels: Grid = { size: grid.size, scale: [1, 1] };
  const matrix: Matrix = [grid.scale[0], 0, 0, grid.scale[1], 0, 0];
  // A shadow is cast only by what is on the canvas, so each window is painted with a margin.
  const margin = Math.ceil(shadowReach(items, matrix)) + 2;
  const exact = findExactInks(items).map((rect) => windowOn(grid, rect));

  async function separateBand(shown: Item[], band: Rect): Promise<Buffer> {
    const pixels = await paintWindow(shown, grid, band);
    const near = exact.filter((rect) => overlaps(rect, band));
    if (!near.length) {
      separator.separate(pixels);
      return pixels;
    }
    const cut = (rect: Rect) => {
      const y = Math.max(rect.y, band.y);
      return { ...rect, y, height: Math.min(rect.y + rect.height, band.y + band.height) - y };
    };
    const [wanted, window] = [cut(unionOf(near)), cut(windowOn(inPixels, unionOf(near), margin))];
    const part = Buffer.alloc(window.width * window.height * 4);
    copyPixels(pixels, band, part, window, window);
    await separateExactly(part, shown, grid, window, separator);
    if (wanted.width * wanted.height === band.width * band.height) return part;
    separator.separate(pixels);
    copyPixels(part, window, pixels, band, wanted);
    return pixels;
  }

  const rows = Math.max(2 * margin, Math.ceil(BAND_PIXELS / width));
  if (rows >= height) return separateBand(items, page);
  const crop = createCropper();
  const whole = Buffer.alloc(width * height * 4);
  for (let y = 0; y < height; y += rows) {
    await breathe(signal);
    const band = { x: 0, y, width, height: Math.min(rows, height - y) };
    const padded = windowOn(inPixels, band, margin);
    copyPixels(await separateBand(await crop(items, matrix, padded), padded), padded, whole, page, band);
  }
  return whole;
}
