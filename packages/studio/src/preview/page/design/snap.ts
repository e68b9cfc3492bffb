import type { Outline, Pair } from '../../design/protocol.ts';
import {
  AXES,
  ancestorsOf,
  type Box,
  inward,
  isUpright,
  type Motion,
  outward,
  pair,
  parentBoxOf,
  pointOf,
  unitFor,
} from './geometry.ts';
import { gridOf, unitOf } from './lengths.ts';
import { contentOf, scalingProp } from './motion-props.ts';

/** Where a box has snapped, on each axis. */
export type Guides = [x?: number, y?: number];

export interface Pull {
  /** The handle, from -1 to 1 on each axis. `[0, 0]` is the box itself. */
  grip: Pair;
  /** Of the pointer, on the card. */
  by: Pair;
  /** How near a line catches. 0 turns snapping off. */
  reach: number;
}

/** The edges and middles of a box's neighbours and of all round it, and where it began. */
export function linesFor(outline: Outline, part: Box): [number[], number[]] {
  const [parent, above] = [parentBoxOf(outline, part), ancestorsOf(outline, part)];
  const near = outline.parts.filter(
    (other) => other.box && (above.includes(other) || parentBoxOf(outline, other) === parent),
  ) as Box[];
  const points = [part, ...near].flatMap(({ box }) => {
    if (!isUpright(box)) return [];
    const content = box === part.box ? [] : contentOf(box).map((corner) => outward(box, corner));
    const inside = content.map(([x, y]): Pair => [x + box.matrix[4], y + box.matrix[5]]);
    return [...[-1, 0, 1].map((grip) => pointOf(box, [grip, grip])), ...inside];
  });
  return [points.map(([x]) => x), points.map(([, y]) => y)];
}

/** What a pull on a box or on a handle does, once it has snapped to a line or else to the grid. */
export function motionOf(
  outline: Outline,
  part: Box,
  lines: [number[], number[]],
  { grip, by, reach }: Pull,
): Motion & { guides: Guides } {
  const { box } = part;
  const [isMove, grid] = [!grip[0] && !grip[1], gridOf(unitFor(outline, part))];
  const guides: Guides = [];
  const pulled = pair((axis) => {
    if (!reach || !isUpright(box) || (!isMove && !grip[axis])) return by[axis];
    const edges = (isMove ? [-1, 0, 1] : [grip[axis]]).map((side) => pointOf(box, [side, side])[axis]);
    const [nearest] = edges
      .flatMap((edge) => lines[axis].map((line) => ({ line, by: line - edge })))
      .filter((one) => Math.abs(one.by - by[axis]) <= reach && (by[axis] || Math.abs(one.by) < 0.01))
      .sort((a, b) => Math.abs(a.by - by[axis]) - Math.abs(b.by - by[axis]));
    guides[axis] = nearest?.line;
    if (nearest) return nearest.by;
    // It is the number which is written that should be round.
    const written = isMove ? (box.placing === 'free' ? box.at[axis] : 0) : grip[axis] * box.size[axis];
    const prop = part.props[(isMove ? ['x', 'y'] : ['width', 'height'])[axis] as string];
    const step = gridOf(unitOf(prop?.value, unitFor(outline, part))) || grid;
    return Math.round((written + by[axis]) / step) * step - written;
  });
  if (isMove) return { by: pulled, grow: [0, 0], guides };
  const own = inward(box, pulled);
  let grow = pair((axis) => (grip[axis] ? Math.max(own[axis] * grip[axis], Math.min(0, grid - box.size[axis])) : 0));
  if (scalingProp(part)) {
    const share = Math.max(...AXES.filter((axis) => grip[axis]).map((axis) => grow[axis] / box.size[axis]));
    grow = pair((axis) => share * box.size[axis]);
  }
  return {
    by: outward(
      box,
      pair((axis) => ((grip[axis] || 1) * grow[axis]) / 2),
    ),
    grow,
    guides,
  };
}
