// Turns a move or a resize into props.
import type { Edit, Outline, Pair, Scalar, Sides, Value } from '../../design/protocol.ts';
import {
  AXES,
  type Box,
  boxesOf,
  childrenOf,
  inward,
  type Motion,
  pair,
  parentBoxOf,
  pointOf,
  unitFor,
} from './geometry.ts';
import { fromUnits, splitLength, toUnits, unitOf } from './lengths.ts';

type Props = Record<string, Value | null>;

const NAMES = [
  { start: 'x', end: 'right', size: 'width' },
  { start: 'y', end: 'bottom', size: 'height' },
] as const;

const isNothing = (length: number) => Math.abs(length) < 0.05;

function measure(outline: Outline, part: Box) {
  const parent = parentBoxOf(outline, part) as Box;
  const has = (name: string) => name in part.props;
  const write = (name: string, units: number, whole?: number) =>
    fromUnits(units, unitOf(part.props[name]?.value, unitFor(outline, part)), { em: part.box.em, whole });
  return { parent, has, write };
}

const collapse = (a: number, b: number) => Math.max(a, b, 0) + Math.min(a, b, 0);

/** The margin that makes the gap to a neighbour wider `by` this much. Margins collapse, so it is no plain sum. */
function widen(own: number, neighbour: number, by: number): number {
  if (isNothing(by)) return own;
  const gap = collapse(own, neighbour) + by;
  return gap >= neighbour === neighbour >= 0 ? gap : gap - neighbour;
}

/** A box in a flow keeps its place there, and is shifted by margins that add up to what they did. Nothing else moves. */
function shiftInFlow(outline: Outline, part: Box, [dx, dy]: Pair): Props {
  const { parent, write } = measure(outline, part);
  const { margin, placing } = part.box;
  const siblings = childrenOf(outline, parent)
    .flatMap((child) => boxesOf(outline, child))
    .filter(({ box }) => box.placing === placing && parent.kind !== 'grid');
  const index = siblings.indexOf(part);
  const [before, after] = [siblings[index - 1]?.box.margin, siblings[index + 1]?.box.margin];
  const facing = placing === 'row' ? [0, after?.[3], 0, before?.[1]] : [before?.[2], 0, after?.[0], 0];
  const sides = [dy, -dx, -dy, dx].map((by, side) =>
    write('margin', widen(margin[side] as number, facing[side] ?? 0, by)),
  );
  const [top, right, bottom, left] = sides;
  if (top !== bottom || left !== right) return { margin: sides };
  return { margin: top === left ? top || null : (sides.slice(0, 2) as Scalar[]) };
}

function shiftLine(outline: Outline, part: Box, shift: Pair): Props {
  const { parent, write } = measure(outline, part);
  const entries = AXES.filter((axis) => !isNothing(shift[axis])).flatMap((axis) =>
    [1, 2].map((end) => {
      const [name, whole] = [NAMES[axis].start + end, parent.box.size[axis]];
      return [name, write(name, toUnits(part.props[name]?.value, { em: part.box.em, whole }) + shift[axis], whole)];
    }),
  );
  return Object.fromEntries(entries);
}

/** The prop that alone gives a box its size, as a circle's radius does. */
export function scalingProp({ name, props }: Box): string | undefined {
  if (props.width || props.height) return undefined;
  if (name === 'Icon') return 'size';
  return /^(Circle|RegularPolygon|Star)$/.test(name) && props.radius ? 'radius' : undefined;
}

export function motionProps(outline: Outline, part: Box, { by, grow }: Motion): Props {
  const { parent, has, write } = measure(outline, part);
  const { at, size, em, placing } = part.box;
  const centre = inward(parent.box, by);
  const shift = pair((axis) => centre[axis] - grow[axis] / 2);
  if (part.kind === 'line') return shiftLine(outline, part, shift);
  const isFree = placing === 'free';
  const props = isFree || shift.every(isNothing) ? {} : shiftInFlow(outline, part, shift);
  const scaling = scalingProp(part);
  if (scaling && !grow.every(isNothing)) {
    const old = toUnits(part.props[scaling]?.value ?? '1em', { em });
    props[scaling] = write(scaling, (old * (size[1] + grow[1])) / size[1]);
  }
  for (const axis of AXES) {
    const [names, whole] = [NAMES[axis], parent.box.size[axis]];
    const written = part.props[names.size]?.value;
    const isPinned = has(names.start) && has(names.end) && !splitLength(written);
    const [moves, grows] = [isFree && !isNothing(shift[axis]), !isNothing(grow[axis])];
    if (moves && (has(names.start) || !has(names.end)))
      props[names.start] = write(names.start, at[axis] + shift[axis], whole);
    if (isFree && has(names.end) && !isNothing(shift[axis] + grow[axis]))
      props[names.end] = write(names.end, whole - at[axis] - size[axis] - shift[axis] - grow[axis], whole);
    // What fills the rest of its parent would change its size as it moves.
    if (scaling || isPinned || !(grows || (moves && written === 'fill'))) continue;
    const share = splitLength(written);
    props[names.size] = write(
      names.size,
      size[axis] + grow[axis],
      share?.unit === '%' ? (100 * size[axis]) / share.number : undefined,
    );
  }
  return props;
}

/** Takes a box out of its flow, where it is and as large as it is, or puts it back. */
export function placingProps(outline: Outline, part: Box, isFree: boolean): Props {
  const { has, write } = measure(outline, part);
  if (!isFree) return Object.fromEntries(['x', 'y', 'right', 'bottom'].filter(has).map((name) => [name, null]));
  const props: Props = {};
  for (const axis of AXES) {
    const { start, size } = NAMES[axis];
    props[start] = write(start, part.box.at[axis]);
    if (/^fill$|%$/.test(String(part.props[size]?.value))) props[size] = write('', part.box.size[axis]);
  }
  return has('margin') && !part.props.margin?.from ? { ...props, margin: null } : props;
}

/** Puts a box on top of the card where it is seen now, and leaves the room that it took in its flow. */
export function raising(outline: Outline, part: Box): Edit {
  const { has, write } = measure(outline, part);
  const { size, margin, placing } = part.box;
  const centre = pointOf(part.box, [0, 0]);
  const props: Props = Object.fromEntries(
    ['right', 'bottom', 'margin', 'grow'].filter(has).map((name) => [name, null]),
  );
  const spacer: Record<string, Value> = {};
  for (const axis of AXES) {
    const names = NAMES[axis];
    const written = part.props[names.size]?.value;
    const isRelative = /^fill$|%$/.test(String(written));
    props[names.start] = write('', centre[axis] - size[axis] / 2);
    if (isRelative || (has(names.start) && has(names.end))) props[names.size] = write('', size[axis]);
    spacer[names.size] = isRelative ? (written as Value) : write('', size[axis]);
  }
  const room = [margin[0] + margin[2], margin[1] + margin[3]].map((both) => write('margin', both / 2));
  if (room.some(Boolean)) spacer.margin = room;
  if (part.props.grow?.value) spacer.grow = part.props.grow.value;
  return { type: 'raise', props, spacer: placing === 'free' ? undefined : spacer };
}

/** The part of a box that its children lie in, from its top left. */
export const contentOf = ({
  size,
  insets: [top, right, bottom, left],
}: {
  size: Pair;
  insets: Sides;
}): [Pair, Pair] => [
  [left, top],
  [size[0] - right, size[1] - bottom],
];
