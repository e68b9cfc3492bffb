import type { Geometry, Outline, Pair, Part } from '../../design/protocol.ts';

export type Box = Part & { box: Geometry };

/** What a gesture does to a box. */
export interface Motion {
  /** Of its centre, on the card. */
  by: Pair;
  /** Of its size, along its own sides. */
  grow: Pair;
}

export const AXES = [0, 1] as const;
export const STILL: Motion = { by: [0, 0], grow: [0, 0] };

export const pair = (make: (axis: 0 | 1) => number): Pair => [make(0), make(1)];

export const combine = (a: Motion, b: Motion): Motion => ({
  by: pair((axis) => a.by[axis] + b.by[axis]),
  grow: pair((axis) => a.grow[axis] + b.grow[axis]),
});

/** A distance in a box's own coordinates, as it is on the card. */
export const outward = ({ matrix: [a, b, c, d] }: Geometry, [x, y]: Pair): Pair => [a * x + c * y, b * x + d * y];

export function inward({ matrix: [a, b, c, d] }: Geometry, [x, y]: Pair): Pair {
  const area = a * d - b * c || 1;
  return [(d * x - c * y) / area, (a * y - b * x) / area];
}

export const isUpright = ({ matrix: [a, b, c, d] }: Geometry): boolean => a > 0 && d > 0 && !b && !c;

/** Where a point of a box is on the card. Its `grip` runs from -1 to 1 on each axis. */
export function pointOf(box: Geometry, grip: Pair, { by, grow }: Motion = STILL): Pair {
  const own = pair((axis) => (box.size[axis] + grip[axis] * (box.size[axis] + grow[axis])) / 2);
  const [x, y] = outward(box, own);
  return [box.matrix[4] + x + by[0], box.matrix[5] + y + by[1]];
}

export const childrenOf = ({ parts }: Outline, part: Part): Part[] => {
  const index = parts.indexOf(part);
  return parts.filter(({ parent }) => parent === index);
};

/** From its parent outward. */
export function ancestorsOf(outline: Outline, part: Part): Part[] {
  const parent = outline.parts[part.parent ?? -1];
  return parent ? [parent, ...ancestorsOf(outline, parent)] : [];
}

export const parentBoxOf = (outline: Outline, part: Part): Box | undefined =>
  ancestorsOf(outline, part).find(({ box }) => box) as Box | undefined;

/** The outermost boxes in a part, or the part itself if it is one. */
export const boxesOf = (outline: Outline, part: Part): Box[] =>
  part.box ? [part as Box] : childrenOf(outline, part).flatMap((child) => boxesOf(outline, child));

/** The box that a drag of a part moves. A component is moved by its one box. */
export function movableOf(outline: Outline, part: Part): Box | undefined {
  const [box, other] = boxesOf(outline, part);
  return box?.place && !other && box.box.placing !== 'fixed' ? box : undefined;
}

/** What is deleted or reordered for a part: a component's only box stands for the use of that component. */
export function arrangedFor(outline: Outline, part: Part): Part | undefined {
  const parent = outline.parts[part.parent ?? -1];
  if (part.isChild) return part;
  return parent?.kind === 'component' && childrenOf(outline, parent).length === 1
    ? arrangedFor(outline, parent)
    : undefined;
}

export function isOver(box: Geometry, [x, y]: Pair, slack = 0): boolean {
  const own = inward(box, [x - box.matrix[4], y - box.matrix[5]]);
  return AXES.every((axis) => {
    const margin = Math.max(0, slack - box.size[axis] / 2);
    return own[axis] >= -margin && own[axis] <= box.size[axis] + margin;
  });
}

/** The smallest box under a point, since a frame on top of all would else hide the rest. */
export function partAt({ parts }: Outline, point: Pair, slack: number): Part | undefined {
  const area = ({ bounds }: Part) => bounds.width * bounds.height;
  return parts
    .filter(({ box }) => box && isOver(box, point, slack))
    .reduce<Part | undefined>((best, part) => (best && area(best) < area(part) ? best : part), undefined);
}

/** The first box that is painted later, over the middle of this one. */
export function coverOf(outline: Outline, part: Box): Part | undefined {
  const middle = pointOf(part.box, [0, 0]);
  return outline.parts
    .slice(outline.parts.indexOf(part) + 1)
    .find(
      (other) =>
        other.box &&
        other.name !== 'Container' &&
        other.kind !== 'text' &&
        isOver(other.box, middle) &&
        !ancestorsOf(outline, other).includes(part),
    );
}

/** That of most lengths in the file that holds a part. */
export const unitFor = ({ files }: Outline, { place }: Part): string => files[place?.file ?? -1]?.unit ?? 'mm';
