import { type Axis, boundsOf, type Pair, perAxis } from '../geometry.ts';
import { FILL, INFER } from '../style/length.ts';
import type { LineNode, Node } from '../style/nodes.ts';
import { type Box, type Child, type Known, type Layout, offerFor, within, withSize } from './boxes.ts';

/** A line's box is the bounds of its ends, which are measured from the parent's top left. */
export function placeLine(node: LineNode, outer: Known): Child {
  const point = (end: LineNode['from']) => perAxis((axis) => within(end[axis], outer[axis]) ?? 0);
  const points = [point(node.from), point(node.to)];
  const { x, y, width, height } = boundsOf(points);
  const ends = points.map(([px, py]): Pair => [px - x, py - y]) as [Pair, Pair];
  return { box: { node, size: [width, height], children: [], problems: [], ends }, at: [x, y] };
}

/** Places a child from its parent's outer edges. `reach` is the size that the parent needs to hold it. */
export function placeOutOfFlow(node: Node, outer: Known, room: Pair, layout: Layout): Child & { reach: Pair } {
  const start = perAxis((axis) => within(node.frame.start[axis], outer[axis]));
  const end = perAxis((axis) => within(node.frame.end[axis], outer[axis]));
  const offsets = (axis: Axis) => (start[axis] ?? 0) + (end[axis] ?? 0);

  let offer = offerFor(
    node,
    outer,
    perAxis((axis) => room[axis] - offsets(axis)),
  );
  for (const axis of [0, 1] as const) {
    const [extent, whole] = [node.frame.size[axis], outer[axis]];
    const pinned = extent === INFER && start[axis] !== undefined && end[axis] !== undefined;
    if (whole !== undefined && (extent === FILL || pinned)) offer = withSize(offer, axis, whole - offsets(axis));
  }
  const own: { box: Box; at: Pair } =
    node.kind === 'line' ? placeLine(node, outer) : { box: layout.fit(node, offer), at: [0, 0] };
  const { box } = own;
  const at = perAxis((axis) => {
    const [fromEnd, whole] = [end[axis], outer[axis]];
    if (start[axis] !== undefined || fromEnd === undefined || whole === undefined)
      return (start[axis] ?? 0) + own.at[axis];
    return whole - fromEnd - box.size[axis];
  });
  return { box, at, reach: perAxis((axis) => offsets(axis) + own.at[axis] + box.size[axis]) };
}
