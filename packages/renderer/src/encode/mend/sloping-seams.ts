import { boundsOf, EPSILON, type Pair, perAxis, transformPoint } from '../../geometry.ts';
import { areaOf, coverOf, meet } from './areas.ts';
import type { Scope, Solid } from './find-seams.ts';
import type { Plan } from './plan-patches.ts';
import { type Slope, slopesOfShape } from './solid-areas.ts';

interface Side extends Slope {
  solid: Solid;
  order: number;
  /** Where it lies across the page, with room for rounding. */
  span: Pair;
}

function sidesOf({ solids }: Scope, slack: number): Side[] {
  return solids.flatMap((solid, order) => {
    const { place, part } = solid;
    if (part || solid.use || place?.item.type !== 'fill') return [];
    return slopesOfShape(place.item).map((slope): Side => {
      const from = transformPoint(slope.from, place.matrix);
      const to = transformPoint(slope.to, place.matrix);
      const behind = transformPoint(slope.behind, place.matrix);
      return { from, to, behind, solid, order, span: [Math.min(from[0], to[0]) - slack, Math.max(from[0], to[0])] };
    });
  });
}

/** A pointed strip along the stretch that two sides share, if their shapes lie either side of it. */
function stripBetween(a: Side, b: Side, reach: number, slack: number): Pair[] | undefined {
  const length = Math.hypot(a.to[0] - a.from[0], a.to[1] - a.from[1]);
  const [dx, dy] = perAxis((axis) => (a.to[axis] - a.from[axis]) / length);
  const on = ([x, y]: Pair) => (x - a.from[0]) * dx + (y - a.from[1]) * dy;
  const off = ([x, y]: Pair) => (y - a.from[1]) * dx - (x - a.from[0]) * dy;
  if (Math.abs(off(b.from)) > slack || Math.abs(off(b.to)) > slack || off(a.behind) * off(b.behind) >= 0)
    return undefined;
  const from = Math.max(0, Math.min(on(b.from), on(b.to)));
  const to = Math.min(length, Math.max(on(b.from), on(b.to)));
  const half = Math.min(reach, Math.abs(off(a.behind)) / 2, Math.abs(off(b.behind)) / 2);
  // Long enough a point to stay within a corner of 30 degrees.
  const taper = 2 * half;
  if (to - from <= 2 * taper) return undefined;
  const point = (at: number, aside: number): Pair => [
    a.from[0] + dx * at - dy * aside,
    a.from[1] + dy * at + dx * aside,
  ];
  return [
    point(from, 0),
    point(from + taper, half),
    point(to - taper, half),
    point(to, 0),
    point(to - taper, -half),
    point(from + taper, -half),
  ];
}

/** Whether what lies behind both sides has the colour of one, so that no seam shows. */
function blendsIn({ solids, below }: Scope, sides: Side[], points: Pair[]): boolean {
  const window = areaOf(boundsOf(points));
  const behind = [...below, { solids, count: Math.min(...sides.map(({ order }) => order)) }];
  const backdrop = behind
    .flatMap((layer) => layer.solids.slice(0, layer.count))
    .findLast(({ areas }) => areas.some((area) => meet(area, window)) && coverOf(window, areas) > 0.5);
  return typeof backdrop?.ink === 'string' && sides.some(({ solid }) => solid.ink === backdrop.ink);
}

/** Patches for shapes that share a straight side which is not upright, as the hexagons of a map do. */
export function patchSlopes(scope: Scope, reach: number, unit: number): Plan['patches'] {
  const slack = 5 * EPSILON * unit;
  const sides = sidesOf(scope, slack).sort((a, b) => a.span[0] - b.span[0]);
  const patches: Plan['patches'] = [];
  for (const [index, a] of sides.entries())
    for (let next = index + 1, b = sides[next]; b && b.span[0] < a.span[1]; b = sides[++next]) {
      const points = a.solid.place?.parent !== b.solid.place?.parent && stripBetween(a, b, reach, slack);
      if (!points || blendsIn(scope, [a, b], points)) continue;
      const { solid } = a.order < b.order ? a : b;
      patches.push({ before: solid, like: solid, points });
    }
  return patches;
}
