import { boundsOf, overlaps, type Pair, type Rect } from '../geometry.ts';
import { byPath, parsePath } from '../path-data.ts';

/** A path in straight lines: one closed ring of points for each of its parts. */
export type Rings = Pair[][];

/** Lines to a curve. A quarter circle is then within 0.2% of its radius. */
const STEPS = 12;

function pointOn(verb: string, from: Pair, [a = 0, b = 0, c = 0, d = 0, e = 1, f = 0]: number[], t: number): Pair {
  const s = 1 - t;
  if (verb === 'bezierCurveTo') {
    const [p, q, r, u] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
    return [p * from[0] + q * a + r * c + u * e, p * from[1] + q * b + r * d + u * f];
  }
  // A quadratic curve is a conic one of weight 1.
  const [p, q, r] = [s * s, 2 * s * t * e, t * t];
  return [(p * from[0] + q * a + r * c) / (p + q + r), (p * from[1] + q * b + r * d) / (p + q + r)];
}

export function flatten(d: string, steps = STEPS): Rings {
  const rings: Rings = [];
  for (const [verb, ...numbers] of parsePath(d).edges) {
    const ring = rings.at(-1) ?? [];
    if (verb === 'moveTo') rings.push([numbers as Pair]);
    else if (verb === 'lineTo') ring.push(numbers as Pair);
    else if (verb !== 'closePath') {
      const from = ring.at(-1) ?? [0, 0];
      for (let step = 1; step <= steps; step++) ring.push(pointOn(verb, from, numbers, step / steps));
    }
  }
  return rings;
}

export const polygonOf = byPath((d): { rings: Rings; bounds: Rect } => {
  const rings = flatten(d);
  return { rings, bounds: boundsOf(rings.flat()) };
});

function someEdge(rings: Rings, holds: (from: Pair, to: Pair) => boolean | undefined): boolean {
  for (const ring of rings)
    for (let at = 0, from = ring.at(-1) as Pair; at < ring.length; from = ring[at++] as Pair)
      if (holds(from, ring[at] as Pair)) return true;
  return false;
}

export function contains(rings: Rings, [x, y]: Pair, evenOdd = false): boolean {
  let winding = 0;
  someEdge(rings, (a, b) => {
    if (a[1] <= y !== b[1] <= y && a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) > x)
      winding += a[1] < b[1] ? 1 : -1;
    return false;
  });
  return evenOdd ? winding % 2 !== 0 : winding !== 0;
}

export function distanceTo(rings: Rings, [x, y]: Pair): number {
  let least = Infinity;
  someEdge(rings, (a, b) => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const t = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(a[0] + t * dx - x, a[1] + t * dy - y));
    return false;
  });
  return least;
}

export function edgeCrosses(rings: Rings, { x, y, width, height }: Rect): boolean {
  return someEdge(rings, (a, b) => {
    if (Math.max(a[0], b[0]) <= x || Math.min(a[0], b[0]) >= x + width) return false;
    if (Math.max(a[1], b[1]) <= y || Math.min(a[1], b[1]) >= y + height) return false;
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const apart = Math.abs(dx * (y + height / 2 - a[1]) - dy * (x + width / 2 - a[0]));
    return apart <= (Math.abs(dx) * height + Math.abs(dy) * width) / 2;
  });
}

/** How much of a rectangle a shape covers. */
export function coverOf({ d, evenOdd }: { d: string; evenOdd?: boolean }, rect: Rect): 'none' | 'part' | 'all' {
  const { rings, bounds } = polygonOf(d);
  if (!overlaps(bounds, rect)) return 'none';
  if (edgeCrosses(rings, rect)) return 'part';
  return contains(rings, [rect.x + rect.width / 2, rect.y + rect.height / 2], evenOdd) ? 'all' : 'none';
}
