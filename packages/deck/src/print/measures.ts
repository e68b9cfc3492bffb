import { type Matrix, mm, type Pair, pt, type Rect } from '@deckle/renderer';

/** Lengths that differ by less are the same: layout has 32-bit floats. */
export const EPSILON = 0.01;

/** The width of a mark. */
export const HAIRLINE = pt(0.25);

export type Extent = Pick<Rect, 'width' | 'height'>;

export const sizeOf = ({ width, height }: Extent): Pair => [width, height];
export const swap = ([a, b]: Pair): Pair => [b, a];

export const isSameSize = (a: Pair, b: Pair, within = EPSILON): boolean =>
  Math.abs(a[0] - b[0]) <= within && Math.abs(a[1] - b[1]) <= within;

export const growRect = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** Turns a box of this size a quarter, so that it again starts at the origin. */
export const turnRight = ([, height]: Pair): Matrix => [0, 1, -1, 0, height, 0];
export const turnLeft = ([width]: Pair): Matrix => [0, -1, 1, 0, 0, width];

/** Swaps the two ends of a length that runs across (0) or down (1). */
export const mirror = (axis: 0 | 1, length: number): Matrix =>
  axis ? [1, 0, 0, -1, 0, length] : [-1, 0, 0, 1, length, 0];

export const inMillimetres = (length: number): number => +(length / mm(1)).toFixed(2);
export const showSize = (size: Pair): string => `${size.map(inMillimetres).join(' x ')} mm`;
