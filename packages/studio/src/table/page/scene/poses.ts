// Where each piece of a stack lies on the table.
import type { Point, Size, StackView } from '../../views.ts';
import { RIM } from '../../views.ts';
import { type Box, boundsOf, type Pose, plus, rotate } from '../geometry.ts';
import { zoneOf } from '../state.ts';

export type Shape = Size & { turn?: number };

/** In millimetres. */
const [LONGEST_FAN, CARD, THICKEST] = [600, 0.22, 7];
/** How much of each card a fan shows. */
const FANNED = 0.4;

/** It grows ever more slowly, so that three cards show as several and three hundred do not tower. */
export const thicknessOf = (count: number): number => THICKEST * (1 - Math.exp((-(count - 1) * CARD * 1.4) / THICKEST));

function turnedSize({ width, height }: Size, turn: number): Size {
  const [a, b] = [rotate({ x: width, y: height }, turn), rotate({ x: width, y: -height }, turn)];
  return { width: Math.max(Math.abs(a.x), Math.abs(b.x)), height: Math.max(Math.abs(a.y), Math.abs(b.y)) };
}

/** The centres of things side by side, from the middle of them all. They overlap as far as they must to fit. */
export function sideBySide(widths: number[], step: (width: number) => number, room: number): number[] {
  const last = widths.at(-1) ?? 0;
  const wanted = widths.slice(0, -1).reduce((sum, width) => sum + step(width), 0);
  const squeeze = wanted ? Math.min(1, Math.max(room - last, last / 2) / wanted) : 1;
  let left = -(wanted * squeeze + last) / 2;
  return widths.map((width) => {
    const centre = left + width / 2;
    left += step(width) * squeeze;
    return centre;
  });
}

/** `shapes` stand for its pieces, less any that are lifted off it, and `count` is how many those are in all. */
export function posesOf(stack: StackView, shapes: Shape[], count = stack.count, at: Point = stack): Pose[] {
  const pose = (offset: Point, turn = 0) => ({ ...plus(at, offset), turn: stack.turn + turn, scale: 1 });
  if (!stack.spread)
    return shapes.map((_, index) => pose({ x: 0, y: -thicknessOf(count - shapes.length + index + 1) / 2 }));
  const zone = stack.id === stack.zone ? zoneOf(stack) : undefined;
  const widths = shapes.map((shape) => turnedSize(shape, (shape.turn ?? 0) + (zone ? stack.turn : 0)).width);
  if (!zone)
    return sideBySide(widths, (width) => width * FANNED, LONGEST_FAN).map((x, index) =>
      pose(rotate({ x, y: 0 }, stack.turn), shapes[index]?.turn),
    );
  const centres = sideBySide(widths, (width) => width + RIM, zone.width - 2 * RIM);
  // A row fills from the left, so that its cards stay where they are when another comes.
  const shift = zone.isHand ? 0 : Math.min(0, RIM - zone.width / 2 + (widths[0] ?? 0) / 2 - (centres[0] ?? 0));
  return centres.map((x, index) => pose({ x: x + shift, y: 0 }, shapes[index]?.turn));
}

/** What a stack covers. */
export function boxOf(stack: StackView): Box {
  const { x, y, pieces, spread, turn } = stack;
  if (!spread || !pieces.length) return { x, y, ...turnedSize(pieces.at(-1) ?? { width: 0, height: 0 }, turn) };
  return boundsOf(
    posesOf(stack, pieces).map((pose, at) => ({ ...pose, ...turnedSize(pieces[at] as Size, pose.turn) })),
  );
}
