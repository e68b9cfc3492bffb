import { AXES, type Axis, across, along, EPSILON, largest, type Pair, perAxis, sum } from '../geometry.ts';
import type { Node } from '../style/nodes.ts';
import { leadingOf, type Problem } from '../text/text-problems.ts';
import { type Content, labelOf, overflowProblem } from './boxes.ts';
import { baseOffer, collapse, fillsAlong, type SizedLine, type Space, sizeLine } from './flow-line.ts';
import { fitsAsSeen } from './seen-bounds.ts';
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

const isSeen = (node: Node): boolean =>
  node.kind === 'image' ||
  node.kind === 'draw' ||
  (node.kind === 'shape' && (Boolean(node.fill) || node.children.some(isSeen)));

function problemsOf(lines: SizedLine[], needed: Pair, { inner, flow }: Space): Problem[] {
  const boxes = lines.flatMap(({ items }) => items.map(({ box }) => box));
  const [only, second] = boxes;
  const overflows = AXES.flatMap((axis) => {
    const available = inner[axis];
    // A number in a small badge may overhang by the empty room above and below it.
    const slack =
      axis === 1 && flow.align[1] === 'center' && !second && only?.node.kind === 'text' ? leadingOf(only.node) : 0;
    if (available === undefined || needed[axis] - slack <= available + EPSILON) return [];
    return overflowProblem(
      second || !only ? 'The children are' : `The child ${labelOf(only.node)} is`,
      axis,
      needed[axis],
      available,
    );
  });
  const lost = boxes.find(({ node, size }) => fillsAlong(node, flow.axis) && size[flow.axis] < 1 && isSeen(node));
  if (overflows.length || !lost) return overflows;
  const message = `${labelOf(lost.node)} is to FILL what is left, but its siblings leave nothing, so it is not seen. Give it a minimum size, or reduce them.`;
  return [{ code: 'layout-overflow', message }];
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
  const problems = problemsOf(lines, needed, space);
  return { size, children, problems: problems.length && fitsAsSeen(children, size) ? [] : problems };
}
