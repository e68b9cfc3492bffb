// What text on a curve needs of the painter.
import { flatten } from '../checks/polygons.ts';
import { invert, type Matrix, type Pair, perAxis, transformPoint } from '../geometry.ts';
import { frameAt } from '../text/curve/track.ts';
import type { TextBlock } from '../text/place-text.ts';
import type { Ink, Item, PatternInk } from './scene.ts';

/** The longest straight line, in units, that stands for a part of the curve. */
const STEP = 3;
const MOST_STEPS = 2000;

/** Bends backgrounds and rules, which were painted along the straight line. */
export function bendItems(items: Item[], { track, origin }: NonNullable<TextBlock['curve']>): Item[] {
  const bend = ([along, down]: Pair) => {
    const point = transformPoint([0, down], frameAt(track, along));
    return perAxis((axis) => +(point[axis] + origin[axis]).toFixed(3));
  };
  return items.map((item) => {
    if (item.type !== 'fill' && item.type !== 'stroke') return item;
    const parts = flatten(item.d, 4).map((ring) => {
      const points = ring.flatMap((to, index) => {
        const from = ring[index - 1] ?? to;
        const length = Math.min(MOST_STEPS, Math.ceil(Math.abs(to[0] - from[0]) / STEP) || 1);
        return Array.from({ length }, (_, step) =>
          bend(perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * (step + 1)) / length)),
        );
      });
      return `M${points.join('L')}${item.type === 'fill' ? 'Z' : ''}`;
    });
    return { ...item, d: parts.join('') };
  });
}

/** A gradient as a letter that is turned sees it, so that it stays where it is in the box. */
export function inkUnder(turn: Matrix, ink: Exclude<Ink, PatternInk>): Ink {
  if (typeof ink === 'string') return ink;
  const back = (point: Pair) => transformPoint(point, invert(turn));
  if (ink.type === 'linear') return { ...ink, from: back(ink.from), to: back(ink.to) };
  if (ink.type === 'radial') return { ...ink, center: back(ink.center) };
  return { ...ink, center: back(ink.center), angle: ink.angle - (Math.atan2(turn[1], turn[0]) * 180) / Math.PI };
}
