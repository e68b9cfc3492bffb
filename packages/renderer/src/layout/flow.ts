import { type Axis, across, along, EPSILON, largest, type Pair, perAxis, sum } from '../geometry.ts';
import type { Node } from '../style/nodes.ts';
import { type Content, overflowProblem } from './boxes.ts';
import { baseOffer, collapse, fillsAlong, type SizedLine, type Space, sizeLine } from './flow-line.ts';
import { type FlowItem, position } from './yoga.ts';

/** Yoga cannot wrap with margins that collapse, since a child at the start of a line gets its whole margin back. */
function splitLines(nodes: Node[], space: Space): Node[][] {
  const { axis, gap } = space.flow;
  const lines: Node[][] = [];
  let used = 0;
  for (const node of nodes) {
    const [start, end] = [node.frame.margin.start[axis], node.frame.margin.end[axis]];
    const offer = baseOffer(node, space, start + end, space.inner[across(axis)]);
    const fills = fillsAlong(node, axis) && space.inner[axis] !== undefined;
    // A child that fills needs room for its smallest self, so that it is never squeezed to nothing.
    const length = space.layout.fit(node, fills ? { ...offer, room: offer.room.with(axis, 0) as Pair } : offer).size[
      axis
    ];
    const previous = lines.at(-1)?.at(-1);
    const reach = used + collapse(previous?.frame.margin.end[axis] ?? 0, start) + gap + length;
    const fits = previous && reach + end <= space.room[axis] + EPSILON && !(fills && reach + end >= space.room[axis]);
    if (fits) lines.at(-1)?.push(node);
    else lines.push([node]);
    used = fits ? reach : start + length;
  }
  return lines;
}

/** Lines are neighbours too: the margins that all their children have collapse between them. */
function stackLines(lines: SizedLine[], axis: Axis, gap: number): FlowItem[] {
  const common = (line: SizedLine | undefined, side: 0 | 1) =>
    Math.max(0, -largest(line?.items ?? [], ({ sides }) => -(sides?.[side] ?? 0), -Infinity));
  return lines.map((line, index) => ({
    size: along(axis, 0, line.size[across(axis)]),
    before: index ? gap - Math.min(common(lines[index - 1], 1), common(line, 0)) : 0,
    after: 0,
  }));
}

function overflowsOf(lines: SizedLine[], needed: Pair, { inner }: Space) {
  return ([0, 1] as const).flatMap((axis) => {
    const available = inner[axis];
    if (available === undefined || needed[axis] <= available + EPSILON) return [];
    const [only, second] = lines.flatMap(({ items }) => items);
    const what = second || !only ? 'The children are' : `The child ${only.box.node.origin.path.split(' > ').at(-1)} is`;
    return overflowProblem(what, axis, needed[axis], available);
  });
}

export function layFlow(nodes: Node[], space: Space): Content {
  const { flow, inner } = space;
  const { axis, align } = flow;
  const cross = across(axis);
  if (!nodes.length) return { size: perAxis((side) => inner[side] ?? 0), children: [], problems: [] };

  const groups = flow.wrap ? splitLines(nodes, space) : [nodes];
  const single = groups.length === 1;
  const lines = groups.map((group) => sizeLine(group, space, single ? inner[cross] : undefined));
  const stack = stackLines(lines, axis, flow.gap);
  const needed = along(
    axis,
    largest(lines, (line) => line.size[axis]),
    sum(stack, (item) => item.before + item.size[cross]),
  );
  const size = perAxis((side) => inner[side] ?? Math.max(0, needed[side]));

  const offsets = single ? [] : position(stack, cross, size, align.with(axis, 'start') as typeof align);
  const children = lines.flatMap((line, index) => {
    const offset = offsets[index] ?? [0, 0];
    const places = position(line.items, axis, single ? size : along(axis, size[axis], line.size[cross]), align);
    return line.items.map(({ box }, i) => ({ box, at: perAxis((side) => offset[side] + (places[i] as Pair)[side]) }));
  });
  return { size, children, problems: overflowsOf(lines, needed, space) };
}
