import { invalid, optional, readChoice, readFields, readNumber, readString } from '@deckle/core';
import { boundsOf, type Pair, type Rect } from '../geometry.ts';
import { byPath, parsePath, pathData } from '../path-data.ts';
import { readMeasure } from './length.ts';
import type { Outline } from './nodes.ts';

export function roundedOutline(radius: unknown, em: number): Outline {
  const read = (value: unknown) => readMeasure(value ?? 0, 'radius', { em });
  if (Array.isArray(radius)) {
    if (radius.length < 1 || radius.length > 4) throw invalid('radius', radius, 'one length, or four corners');
    const [topLeft = 0, topRight = topLeft, bottomRight = topLeft, bottomLeft = topRight] = radius.map(read);
    return { type: 'rectangle', radii: [topLeft, topRight, bottomRight, bottomLeft] };
  }
  if (typeof radius !== 'object') return { type: 'rectangle', radii: Array(4).fill(read(radius)) };
  const corners = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'] as const;
  const given = readFields(radius, 'radius', corners);
  return { type: 'rectangle', radii: corners.map((corner) => read(given[corner])) };
}

/** The outline of a regular polygon, and its size at a radius of 1. */
export function polygonOutline(sides: unknown, rotation: unknown): { outline: Outline; size: Pair } {
  const count = readNumber(sides, 'sides', { min: 3, max: 1000, whole: true });
  const first = Math.PI / 2 + ((1 - readNumber(rotation, 'rotation')) * Math.PI) / count;
  const points = Array.from({ length: count }, (_, i): Pair => {
    const angle = first + (2 * Math.PI * i) / count;
    return [Math.cos(angle), Math.sin(angle)];
  });
  const { x, y, width, height } = boundsOf(points);
  const corners = points.map(([px, py]): Pair => [(px - x) / width, (py - y) / height]);
  return { outline: { type: 'polygon', corners }, size: [width, height] };
}

const ARGUMENTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

const NUMBER = /[\s,]*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const FLAG = /[\s,]*[01]/y;
const COMMAND = /[\s,]*[mlhvcsqtaz]/iy;
const END = /[\s,]*$/y;

/** Skia takes bad path data for an empty path, or for the part before the fault. */
export function checkPathData(d: string, name = 'd'): void {
  let at = 0;
  const skip = (pattern: RegExp) => {
    pattern.lastIndex = at;
    if (!pattern.test(d)) return false;
    at = pattern.lastIndex;
    return true;
  };
  for (let goesOn = /^\s*m/i.test(d) && skip(COMMAND); goesOn; goesOn = skip(COMMAND)) {
    const letter = d.charAt(at - 1).toLowerCase();
    const count = ARGUMENTS[letter] ?? 0;
    let read = 0;
    while (count && skip(letter === 'a' && (read % 7 === 3 || read % 7 === 4) ? FLAG : NUMBER)) read++;
    if (count && (!read || read % count)) break;
    if (skip(END)) return;
  }
  throw invalid(name, d, 'SVG path data such as "M0 0 L10 10"', ` It goes wrong at character ${at + 1}.`);
}

function readViewBox(value: unknown): Rect {
  const parts =
    typeof value === 'string'
      ? value
          .trim()
          .split(/[\s,]+/)
          .map(Number)
      : [value].flat();
  const [x, y, width = 0, height = 0] = parts as number[];
  if (parts.length === 4 && parts.every(Number.isFinite) && width > 0 && height > 0)
    return { x: x as number, y: y as number, width, height };
  throw invalid('viewBox', value, 'four numbers: x, y, and a width and height above 0');
}

const readPathData = byPath((given) => {
  checkPathData(given);
  const path = parsePath(given.trim());
  const { right, bottom } = path.bounds;
  return { d: pathData(path), right, bottom };
});

export function pathOutline(props: { d?: unknown; viewBox?: unknown; fillRule?: unknown; fit?: unknown }): Outline {
  const { d, right, bottom } = readPathData(readString(props.d, 'd'));
  const viewBox = optional(props.viewBox, readViewBox);
  return {
    type: 'path',
    d,
    viewBox,
    size: viewBox ? [viewBox.width, viewBox.height] : [Math.max(0, right), Math.max(0, bottom)],
    evenOdd: readChoice(props.fillRule ?? 'nonzero', 'fillRule', ['nonzero', 'evenodd']) === 'evenodd',
    stretch: readChoice(props.fit ?? 'contain', 'fit', ['contain', 'fill']) === 'fill',
  };
}
