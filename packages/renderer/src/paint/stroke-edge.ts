import { BoundedCache } from '@deckle/core';
import { type Pair, pathOf } from '../geometry.ts';
import { parsePath, pathData } from '../path-data.ts';
import type { Outline } from '../style/nodes.ts';
import { outlinePath } from './outline-path.ts';
import type { Shape } from './scene.ts';

/** A curve is followed in straight pieces of about this length. */
const STEP = 4;

const shrunk = new BoundedCache<Shape>(1e6);

/** The corners of each contour of a path, with its curves cut into straight pieces. */
function polylinesOf(d: string): Pair[][] {
  const lines: Pair[][] = [];
  for (const [, letter, numbers = ''] of pathData(parsePath(d)).matchAll(/([A-Z])([^A-Z]*)/g)) {
    if (letter === 'M') lines.push([]);
    const line = lines.at(-1) as Pair[];
    if (letter === 'Q' || letter === 'C')
      line.push(
        ...parsePath(`M${line.at(-1)}${letter}${numbers}`)
          .points(STEP)
          .slice(1),
      );
    else line.push(letter === 'Z' ? (line[0] as Pair) : (numbers.split(' ').map(Number) as Pair));
  }
  return lines;
}

/** Skia cannot offset a path, so this takes from it a round-ended strip along each piece. */
function shrink({ d, evenOdd }: Shape, by: number): Shape {
  const strips = polylinesOf(d).flatMap((line) =>
    line.slice(1).flatMap(([x, y], index) => {
      const [fromX, fromY] = line[index] as Pair;
      if (x === fromX && y === fromY) return [];
      const heading = Math.atan2(y - fromY, x - fromX);
      const cap = (cx: number, cy: number, first: number) =>
        Array.from({ length: 9 }, (_, step): Pair => {
          const angle = heading + (first + step / 8) * Math.PI;
          return [cx + by * Math.cos(angle), cy + by * Math.sin(angle)];
        });
      return pathOf([...cap(x, y, -0.5), ...cap(fromX, fromY, 0.5)]);
    }),
  );
  const whole = parsePath(d).simplify(evenOdd ? 'evenodd' : 'nonzero');
  return { d: pathData(strips.reduce((left, strip) => left.difference(parsePath(strip)), whole)), evenOdd: true };
}

/** What lies within a shape's stroke, from its middle at a `depth` of half its width to its inner edge at all of it. */
export function insideStroke(outline: Outline, size: Pair, width: number, depth: number): Shape {
  if (outline.type !== 'path') return { d: outlinePath(outline, size, depth) };
  const middle = { d: outlinePath(outline, size, width / 2), evenOdd: outline.evenOdd };
  if (depth <= width / 2) return middle;
  const key = `${depth - width / 2} ${middle.evenOdd} ${middle.d}`;
  return shrunk.get(key) ?? shrunk.set(key, shrink(middle, depth - width / 2), key.length + 5000);
}
