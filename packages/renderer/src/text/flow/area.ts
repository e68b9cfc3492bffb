import { contains, type Rings } from '../../checks/polygons.ts';
import type { Pair, Rect } from '../../geometry.ts';

/** An outline in the frame of a text's lines, which they keep `gap` away from. */
export interface Barrier {
  rings: Rings;
  bounds: Rect;
  evenOdd?: boolean;
  gap: number;
}

/** Where a text's lines may lie: within every one of `inside`, and clear of the `obstacles`. */
export interface Area {
  inside: Barrier[];
  obstacles: Barrier[];
  /** Of the shape that `inside` comes from. */
  name?: string;
  /** The text's box will be as deep as its lines need. */
  grows?: boolean;
}

/** An outline that only touches a line is not in its way. */
const TOUCHING = 0.001;

/** The stretch of a band that lies within `gap` of an edge: the discs at its ends, and the strip between them. */
function reachOf([ax, ay]: Pair, [bx, by]: Pair, gap: number, top: number, bottom: number): Pair {
  const xs: number[] = [];
  for (const [x, y] of [
    [ax, ay],
    [bx, by],
  ] as Pair[]) {
    const away = Math.max(0, top - y, y - bottom);
    if (away <= gap) xs.push(x - Math.sqrt(gap ** 2 - away ** 2), x + Math.sqrt(gap ** 2 - away ** 2));
  }
  const [dx, dy] = [bx - ax, by - ay];
  for (const side of dy ? [gap, -gap] : []) {
    const [x, y] = [ax + (side * dy) / Math.hypot(dx, dy), ay - (side * dx) / Math.hypot(dx, dy)];
    const cuts = [(top - y) / dy, (bottom - y) / dy];
    const [from, to] = [Math.max(0, Math.min(...cuts)), Math.min(1, Math.max(...cuts))];
    if (from <= to) xs.push(x + from * dx, x + to * dx);
  }
  return [Math.min(...xs), Math.max(...xs)];
}

/** What is left of some spans on one side of a barrier. */
function cutSpans(spans: Pair[], barrier: Barrier, keepsIn: boolean, top: number, bottom: number): Pair[] {
  const { rings, bounds, evenOdd } = barrier;
  const gap = Math.max(0, barrier.gap - TOUCHING);
  if (bounds.y - gap > bottom || bounds.y + bounds.height + gap < top) return keepsIn ? [] : spans;
  const blocked: Pair[] = [];
  for (const ring of rings)
    for (let at = 0, from = ring.at(-1) as Pair; at < ring.length; from = ring[at++] as Pair) {
      const to = ring[at] as Pair;
      if (Math.min(from[1], to[1]) - gap <= bottom && Math.max(from[1], to[1]) + gap >= top)
        blocked.push(reachOf(from, to, gap, top, bottom));
    }
  blocked.sort((a, b) => a[0] - b[0]).push([Infinity, Infinity]);
  return spans.flatMap(([start, end]) => {
    const kept: Pair[] = [];
    let from = start;
    for (const [left, right] of blocked) {
      const to = Math.min(left, end);
      // No edge crosses the stretch, so one point tells on which side all of it lies.
      if (to > from && contains(rings, [(from + to) / 2, (top + bottom) / 2], evenOdd) === keepsIn)
        kept.push([from, to]);
      from = Math.max(from, right);
    }
    return kept;
  });
}

/** The stretches, from the left, that are free at every height from `top` to `bottom`. */
export function freeSpans({ inside, obstacles }: Area, width: number, top: number, bottom: number): Pair[] {
  let spans: Pair[] = [[0, width]];
  for (const barrier of inside) spans = cutSpans(spans, barrier, true, top, bottom);
  for (const barrier of obstacles) spans = cutSpans(spans, barrier, false, top, bottom);
  return spans;
}

export const bottomOf = ({ bounds, gap }: Barrier): number => bounds.y + bounds.height + gap;
