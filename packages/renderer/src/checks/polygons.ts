import { boundsOf, overlaps, type Pair, type Rect } from '../geometry.ts';
import { byPath, type Edge, edgesOf, parsePath, sharedPath } from '../path-data.ts';

/** A path in straight lines: one closed ring of points for each of its parts. */
export type Rings = Pair[][];

/** Lines to a curve. A quarter circle is then within 0.2% of its radius. */
const STEPS = 12;

function pointOn(from: Pair, { 0: verb, 1: a, 2: b, 3: c, 4: d, 5: e = 1, 6: f }: Edge, t: number): Pair {
  const s = 1 - t;
  const isCubic = verb === 'bezierCurveTo';
  // A quadratic curve is a conic one of weight 1.
  const p = isCubic ? s * s * s : s * s;
  const q = isCubic ? 3 * s * s * t : 2 * s * t * e;
  const r = isCubic ? 3 * s * t * t : t * t;
  const x = p * from[0] + q * a + r * c;
  const y = p * from[1] + q * b + r * d;
  return isCubic ? [x + t * t * t * e, y + t * t * t * f] : [x / (p + q + r), y / (p + q + r)];
}

function ringsOf(edges: Edge[], steps: number): Rings {
  const rings: Rings = [];
  for (const edge of edges) {
    const verb = edge[0];
    const ring = rings.at(-1) ?? [];
    if (verb === 'moveTo') rings.push([[edge[1], edge[2]]]);
    else if (verb === 'lineTo') ring.push([edge[1], edge[2]]);
    else if (verb !== 'closePath') {
      const from = ring.at(-1) ?? [0, 0];
      for (let step = 1; step <= steps; step++) ring.push(pointOn(from, edge, step / steps));
    }
  }
  return rings;
}

export const flatten = (d: string, steps = STEPS): Rings => ringsOf(edgesOf(parsePath(d)), steps);

export const polygonOf = byPath((d): { rings: Rings; bounds: Rect } => {
  const rings = ringsOf(edgesOf(sharedPath(d)), STEPS);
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
