// Places along a curve. Distances are measured at the height where letters meet, which is longer than the curve round
// the outside of a bend and shorter inside. So letters neither fan apart nor collide there.
import { flatten } from '../../checks/polygons.ts';
import { type Matrix, type Pair, perAxis } from '../../geometry.ts';
import { byPath } from '../../path-data.ts';
import type { Curve } from '../../style/nodes.ts';
import { firstWhere } from '../fragments.ts';

interface Station {
  point: Pair;
  /** In radians, clockwise from the right. */
  angle: number;
  /** How far it is along the curve itself, and how much that has turned on the way. */
  length: number;
  turned: number;
}

/** An arc has its middle at the origin, and distances run both ways from there. */
export type Track = { length: number; lift: number } & (
  | { type: 'arc'; radius: number }
  | { type: 'path'; legs: Pair<Station>[] }
);

const STEPS = 48;
/** In radians. A sharper turn between two lines is a corner, and not part of a curve. */
const CORNER = 0.2;

const turnBetween = (from: number, to: number) => Math.atan2(Math.sin(to - from), Math.cos(to - from));

/** Each line of a path has a station at either end. The gap before a new subpath has no length. */
const legsOf = byPath((d) => {
  const legs: Pair<Station>[] = [];
  let [length, turned] = [0, 0];
  for (const ring of flatten(d, STEPS)) {
    const lines = ring.flatMap((to, index) => {
      const from = ring[index - 1] ?? to;
      const [dx, dy] = perAxis((axis) => to[axis] - from[axis]);
      return Math.hypot(dx, dy) > 1e-6 ? { from, to, span: Math.hypot(dx, dy), angle: Math.atan2(dy, dx) } : [];
    });
    let last: Station | undefined;
    const pass = (point: Pair, angle: number): Station => {
      const turn = last ? turnBetween(last.angle, angle) : 0;
      turned += turn;
      const station = { point, angle: last ? last.angle + turn : angle, length, turned };
      if (last) legs.push([last, station]);
      last = station;
      return station;
    };
    for (const [index, { from, to, span, angle }] of lines.entries()) {
      // The longer line has the more say, so that a straight one stays straight up to a curve.
      const towards = (other = lines[index] as (typeof lines)[number]) => {
        const turn = turnBetween(angle, other.angle);
        return Math.abs(turn) > CORNER ? angle : angle + (turn * span) / (span + other.span);
      };
      pass(from, towards(lines[index - 1]));
      length += span;
      pass(to, towards(lines[index + 1]));
    }
  }
  return legs;
});

const distanceOf = ({ length, turned }: Station, lift: number) => length + turned * lift;

/** `lift` is how far above the curve the letters meet. */
export function trackOf(curve: Curve, lift: number): Track {
  if (curve.type === 'arc') {
    const kept = Math.min(lift, Math.abs(curve.radius) / 2);
    return { ...curve, lift: kept, length: 2 * Math.PI * Math.abs(curve.radius + kept) };
  }
  let length = 0;
  // Inside a sharp corner, some of the path is passed over.
  const legs = legsOf(curve.d).filter(([, to]) => {
    const isAhead = distanceOf(to, lift) > length + 1e-6;
    if (isAhead) length = distanceOf(to, lift);
    return isAhead;
  });
  return legs.length || !lift ? { type: 'path', lift, legs, length } : trackOf(curve, 0);
}

function frameOf([x, y]: Pair, angle: number, onward = 0): Matrix {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos, sin, -sin, cos, x + cos * onward, y + sin * onward];
}

/** Has its origin on the curve, and x along it. A path runs straight on past its ends. */
export function frameAt(track: Track, distance: number): Matrix {
  if (track.type === 'arc') {
    const angle = distance / (track.radius + track.lift);
    return frameOf([track.radius * Math.sin(angle), track.radius * (1 - Math.cos(angle))], angle);
  }
  const { legs, lift } = track;
  const leg = legs[firstWhere(legs, ([, to]) => distanceOf(to, lift) >= distance)] ?? legs.at(-1);
  if (!leg) return frameOf([0, 0], 0, distance);
  const [from, to] = leg;
  const [start, end] = [distanceOf(from, lift), distanceOf(to, lift)];
  if (distance <= start) return frameOf(from.point, from.angle, distance - start);
  if (distance >= end) return frameOf(to.point, to.angle, distance - end);
  const between = (a: number, b: number) => a + ((b - a) * (distance - start)) / (end - start);
  return frameOf(
    perAxis((axis) => between(from.point[axis], to.point[axis])),
    between(from.angle, to.angle),
  );
}
