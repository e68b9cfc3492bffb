import { BoundedCache } from '@deckle/core';
import type { Path2D } from 'skia-canvas';
import type { Matrix, Rect } from './geometry.ts';
import { skia } from './skia.ts';

export const parsePath = (d: string): Path2D => new (skia().Path2D)(d);

/** Gives `work`, with its latest answers kept. The cards of a deck share most of their shapes. */
export function byPath<T>(work: (d: string) => T, overhead = 200): (d: string) => T {
  const known = new BoundedCache<T>(1e6);
  return (d) => known.get(d) ?? known.set(d, work(d), d.length + overhead);
}

/** One path for all who measure or draw the same data. It must not be changed. */
export const sharedPath: (d: string) => Path2D = byPath(parsePath, 1000);

export const pathBounds: (d: string) => Readonly<Rect> = byPath((d) => {
  const { left: x, top: y, width, height } = sharedPath(d).bounds;
  return { x, y, width, height };
});

const transformed = new BoundedCache<string>(2e6);

export function transformPath(d: string, matrix: Matrix): string {
  const key = `${matrix} ${d}`;
  return transformed.get(key) ?? transformed.set(key, sharedPath(d).transform(...matrix).d, d.length * 2 + 200);
}

/** As `+value.toPrecision(7)`, which is slow. A 32-bit float times a power of ten up to 1e12 is exact. */
export function toSevenDigits(value: number): number {
  const size = Math.abs(value);
  if (size < 1e7 && Math.fround(size) === size)
    for (let scale = 1; scale <= 1e12; scale *= 10)
      if (size * scale >= 1e6) return (Math.sign(value) * Math.round(size * scale)) / scale;
  return value && +value.toPrecision(7);
}

const LETTERS: Record<string, string> = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

/** A verb of a path, then its numbers. It has only as many as the verb takes. */
export type Edge = [verb: string, a: number, b: number, c: number, d: number, e: number, f: number];

export const edgesOf = (path: Path2D): Edge[] => path.edges as unknown as Edge[];

const pull = (from: number, to: number, weight: number) => from + ((to - from) * 4 * weight) / (3 + 3 * weight);

function cubicOf({ 1: cx, 2: cy, 3: toX, 4: toY, 5: weight }: Edge, x: number, y: number): Edge {
  const verb = 'bezierCurveTo';
  return [verb, pull(x, cx, weight), pull(y, cy, weight), pull(toX, cx, weight), pull(toY, cy, weight), toX, toY];
}

/** Path data with a cubic curve for each arc. Skia would write dozens of small curves for one, here and in a PDF. */
export function pathData(path: Path2D): string {
  const parts: (string | number)[] = [];
  let [x, y] = [0, 0];
  for (const given of edgesOf(path)) {
    const edge = given[0] === 'conicCurveTo' ? cubicOf(given, x, y) : given;
    const { length } = edge;
    parts.push(LETTERS[edge[0]] ?? 'C');
    for (let at = 1; at < length; at++) {
      if (at > 1) parts.push(' ');
      parts.push(toSevenDigits(edge[at] as number));
    }
    x = length > 2 ? (edge[length - 2] as number) : 0;
    y = length > 2 ? (edge[length - 1] as number) : 0;
  }
  return parts.join('');
}

/** Any path data in that form. */
export const plainPath: (d: string) => string = byPath((d) => pathData(parsePath(d)));
