import { BoundedCache } from '@deckle/core';
import type { Path2D } from 'skia-canvas';
import type { Matrix, Rect } from './geometry.ts';
import { skia } from './skia.ts';

export const parsePath = (d: string): Path2D => new (skia().Path2D)(d);

/** Gives `work`, with its latest answers kept. The cards of a deck share most of their shapes. */
export function byPath<T>(work: (d: string) => T): (d: string) => T {
  const known = new BoundedCache<T>(1e6);
  return (d) => known.get(d) ?? known.set(d, work(d), d.length + 200);
}

export const pathBounds: (d: string) => Readonly<Rect> = byPath((d) => {
  const { left: x, top: y, width, height } = parsePath(d).bounds;
  return { x, y, width, height };
});

const transformed = new BoundedCache<string>(2e6);

export function transformPath(d: string, matrix: Matrix): string {
  const key = `${matrix} ${d}`;
  return transformed.get(key) ?? transformed.set(key, parsePath(d).transform(...matrix).d, d.length * 2 + 200);
}

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** As `+value.toPrecision(7)`, which is slow. A 32-bit float times one of the scales is exact. */
export function toSevenDigits(value: number): number {
  const size = Math.abs(value);
  if (size < 1e7 && Math.fround(size) === size)
    for (const scale of SCALES) if (size * scale >= 1e6) return (Math.sign(value) * Math.round(size * scale)) / scale;
  return value && +value.toPrecision(7);
}

const LETTERS: Record<string, string> = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

/** Path data with a cubic curve for each arc. Skia would write dozens of small curves for one, here and in a PDF. */
export function pathData(path: Path2D): string {
  let [data, x, y] = ['', 0, 0];
  for (const [verb, ...numbers] of path.edges) {
    let points = numbers;
    if (verb === 'conicCurveTo') {
      const [cx = 0, cy = 0, toX = 0, toY = 0, weight = 1] = numbers;
      const pull = (from: number, to: number) => from + ((to - from) * 4 * weight) / (3 + 3 * weight);
      points = [pull(x, cx), pull(y, cy), pull(toX, cx), pull(toY, cy), toX, toY];
    }
    x = points.at(-2) ?? 0;
    y = points.at(-1) ?? 0;
    data += (LETTERS[verb] ?? 'C') + points.map(toSevenDigits).join(' ');
  }
  return data;
}
