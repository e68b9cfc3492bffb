// Path data as a cutter takes it: runs of straight lines and circular arcs.
import { type Matrix, type Pair, type Rect, rectPath, transformPoint } from './geometry.ts';
import { edgesOf, parsePath } from './path-data.ts';

export interface Contour {
  /** `bulge` is of the way to the next point: the tangent of a quarter of its arc, positive if that turns clockwise. */
  points: { at: Pair; bulge: number }[];
  isClosed: boolean;
}

/** How far a chord may stray from its curve, in units: under 0.005 mm. */
const STRAY = 0.05;
const SAME = 0.01;

const distance = (a: Pair, b: Pair) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The points after the first of a Bézier curve with these weights. */
function chordsOf(controls: Pair[], weights: number[]): Pair[] {
  const degree = controls.length - 1;
  const bends = controls.slice(2).map(([x, y], at) => {
    const [a, b] = [controls[at] as Pair, controls[at + 1] as Pair];
    return Math.hypot(a[0] - 2 * b[0] + x, a[1] - 2 * b[1] + y);
  });
  const steps = Math.ceil(Math.sqrt((degree * (degree - 1) * Math.max(...bends)) / (8 * STRAY))) || 1;
  return Array.from({ length: steps }, (_, step) => {
    const t = (step + 1) / steps;
    const shares = weights.map((weight, at) => weight * t ** at * (1 - t) ** (degree - at));
    const total = shares.reduce((a, b) => a + b);
    const mean = (axis: 0 | 1) => controls.reduce((sum, point, at) => sum + point[axis] * (shares[at] as number), 0);
    return [mean(0) / total, mean(1) / total];
  });
}

/** Undefined for a conic that is no part of a circle. */
function bulgeOf(from: Pair, control: Pair, to: Pair, weight: number): number | undefined {
  const leg = distance(from, control);
  if (Math.abs(leg - distance(control, to)) > SAME || Math.abs(distance(from, to) / 2 - leg * weight) > SAME)
    return undefined;
  const turn = (control[0] - from[0]) * (to[1] - control[1]) - (control[1] - from[1]) * (to[0] - control[0]);
  return Math.sign(turn) * Math.tan(Math.acos(Math.min(1, weight)) / 2);
}

/** `matrix` must keep lengths. `within` keeps only what an outline encloses of that rectangle, in its own coordinates. */
export function contoursOf(d: string, matrix: Matrix, within?: Rect): Contour[] {
  const path = within ? parsePath(d).intersect(parsePath(rectPath(within))) : parsePath(d);
  const contours: Contour[] = [];
  for (const [verb, ...numbers] of edgesOf(path)) {
    if (verb === 'moveTo') contours.push({ points: [], isClosed: false });
    const contour = contours.at(-1) as Contour;
    const { points } = contour;
    const given = Array.from({ length: numbers.length >> 1 }, (_, at) =>
      transformPoint(numbers.slice(2 * at, 2 * at + 2) as Pair, matrix),
    );
    const last = points.at(-1);
    let next = given;
    if (verb === 'closePath') {
      contour.isClosed = true;
      if (last && points.length > 1 && distance(last.at, points[0]?.at as Pair) < SAME) points.pop();
    } else if (last && verb === 'conicCurveTo') {
      const [control, to] = given as [Pair, Pair];
      const bulge = bulgeOf(last.at, control, to, numbers[4]);
      last.bulge = bulge ?? 0;
      next = bulge === undefined ? chordsOf([last.at, ...given], [1, 2 * numbers[4], 1]) : [to];
    } else if (last && given.length > 1)
      next = chordsOf([last.at, ...given], given.length > 2 ? [1, 3, 3, 1] : [1, 2, 1]);
    for (const at of next)
      if (!points.length || distance(at, points.at(-1)?.at as Pair) >= SAME) points.push({ at, bulge: 0 });
  }
  return contours.filter(({ points }) => points.length > 1);
}
