/** 0 is across the page, 1 is down it. */
export type Axis = 0 | 1;
export const AXES = [0, 1] as const;

/** One value for each axis. */
export type Pair<T = number> = [T, T];

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** `start` is left and top; `end` is right and bottom. */
export interface Edges {
  start: Pair;
  end: Pair;
}

/** An affine transform, in the order of the canvas and of SVG. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

export const UNITS_PER_INCH = 300;
export const NO_EDGES: Edges = { start: [0, 0], end: [0, 0] };
export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Sizes that differ by less are the same: Yoga's floats have 32 bits. */
export const EPSILON = 0.01;

export const perAxis = <T>(make: (axis: Axis) => T): Pair<T> => [make(0), make(1)];
export const across = (axis: Axis): Axis => (axis === 0 ? 1 : 0);
export const along = <T>(axis: Axis, main: T, cross: T): Pair<T> => (axis === 0 ? [main, cross] : [cross, main]);
export const bothEdges = (edges: Edges, axis: Axis): number => edges.start[axis] + edges.end[axis];
export const evenEdges = (size: number): Edges => ({ start: [size, size], end: [size, size] });

/** The minimum wins over the maximum, as in CSS. */
export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

export function sum<T>(items: readonly T[], value: (item: T, index: number) => number): number {
  return items.reduce((total, item, index) => total + value(item, index), 0);
}

export function largest<T>(items: readonly T[], value: (item: T) => number, least = 0): number {
  return items.reduce((most, item) => Math.max(most, value(item)), least);
}

/** A number as messages give it. */
export const rounded = (value: number): number => Math.round(value * 10) / 10;

export function grow({ x, y, width, height }: Rect, by: Edges): Rect {
  return {
    x: x - by.start[0],
    y: y - by.start[1],
    width: width + bothEdges(by, 0),
    height: height + bothEdges(by, 1),
  };
}

export function inset({ x, y, width, height }: Rect, by: number): Rect {
  const [dx, dy] = [Math.min(by, width / 2), Math.min(by, height / 2)];
  return { x: x + dx, y: y + dy, width: width - 2 * dx, height: height - 2 * dy };
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

export function rotation(degrees: number): Matrix {
  // Rounded, so that quarter turns are exact.
  const exact = (value: number) => Math.round(value * 1e12) / 1e12;
  const [cos, sin] = [exact(Math.cos((degrees * Math.PI) / 180)), exact(Math.sin((degrees * Math.PI) / 180))];
  return [cos, sin, -sin, cos, 0, 0];
}

// From here on arrays are read by index: to take one apart makes an iterator, and these run thousands of times a card.
const product = (m: Matrix, n: Matrix): Matrix => [
  m[0] * n[0] + m[2] * n[1],
  m[1] * n[0] + m[3] * n[1],
  m[0] * n[2] + m[2] * n[3],
  m[1] * n[2] + m[3] * n[3],
  m[0] * n[4] + m[2] * n[5] + m[4],
  m[1] * n[4] + m[3] * n[5] + m[5],
];

/** The last matrix applies to a point first. */
export const multiply = (...matrices: Matrix[]): Matrix => matrices.reduce(product);

export function invert({ 0: a, 1: b, 2: c, 3: d, 4: e, 5: f }: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

/** How much a transform stretches each axis. */
export const stretchOf = (m: Matrix): Pair => [Math.hypot(m[0], m[1]), Math.hypot(m[2], m[3])];

export function boundsOf(points: Pair[]): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let index = 0; index < points.length; index++) {
    const { 0: x, 1: y } = points[index] as Pair;
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf({ x, y, width, height }: Rect): Pair[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export function transformRect({ x, y, width, height }: Rect, matrix: Matrix): Rect {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = matrix;
  const right = x + width;
  const bottom = y + height;
  const left = Math.min(a * x, a * right) + Math.min(c * y, c * bottom) + e;
  const top = Math.min(b * x, b * right) + Math.min(d * y, d * bottom) + f;
  return {
    x: left,
    y: top,
    width: Math.max(a * x, a * right) + Math.max(c * y, c * bottom) + e - left,
    height: Math.max(b * x, b * right) + Math.max(d * y, d * bottom) + f - top,
  };
}

export const pathOf = (points: Pair[]): string => `M${points.map(([x, y]) => `${x} ${y}`).join('L')}Z`;
export const rectPath = (rect: Rect): string => pathOf(cornersOf(rect));

export const transformPoint = ({ 0: x, 1: y }: Pair, m: Matrix): Pair => [
  m[0] * x + m[2] * y + m[4],
  m[1] * x + m[3] * y + m[5],
];

export const unionOf = (rects: Rect[]): Rect =>
  rects.length ? boundsOf(rects.flatMap(cornersOf)) : { x: 0, y: 0, width: 0, height: 0 };

export const overlaps = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
