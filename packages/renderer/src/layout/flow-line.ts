import { type Axis, across, along, bothEdges, EPSILON, largest, type Pair, sum } from '../geometry.ts';
import { FILL, INFER, isShare } from '../style/length.ts';
import type { Flow, Node } from '../style/nodes.ts';
import { type Box, type Known, type Layout, type Offer, offerFor, withRoom, withSize } from './boxes.ts';
import { type FlowItem, share } from './yoga.ts';

export interface SizedItem extends FlowItem {
  box: Box;
}

export interface SizedLine {
  items: SizedItem[];
  /** What the children take, with their margins and gaps. */
  size: Pair;
}

/** The content box that a line lies in. */
export interface Space {
  flow: Flow;
  inner: Known;
  room: Pair;
  layout: Layout;
}

/** Two margins become the larger. A negative one pulls back from that, as in CSS. */
export const collapse = (a: number, b: number): number => Math.max(a, b, 0) + Math.min(a, b, 0);

export const fillsAlong = ({ frame }: Node, axis: Axis): boolean =>
  frame.size[axis] === FILL || (frame.size[axis] === INFER && Boolean(frame.grow));

/** The child's own size, with `spacing` taken off the room along the flow. `stretch` is what `FILL` gets across it. */
export function baseOffer(node: Node, { flow, inner, room }: Space, spacing: number, stretch?: number): Offer {
  const { axis, gap } = flow;
  const cross = across(axis);
  const { margin, size } = node.frame;
  const less = (length: number | undefined, by: number) => (length === undefined ? length : length - by);
  const sides = bothEdges(margin, cross);
  const whole = along(axis, less(inner[axis], spacing), less(inner[cross], sides));
  let offer = offerFor(node, whole, along(axis, room[axis] - spacing, room[cross] - sides));
  const [extent, length] = [size[axis], inner[axis]];
  if (flow.wrap && isShare(extent) && length !== undefined) {
    // Lines are not known yet, so the share is of a line of children like this one: 50% gives two to a line.
    const between = gap + collapse(margin.start[axis], margin.end[axis]);
    offer = withSize(offer, axis, extent.share * (length - bothEdges(margin, axis) + between) - between);
  }
  return size[cross] === FILL ? withSize(offer, cross, less(stretch, sides)) : offer;
}

/** Gives `FILL` what is left along the flow, after making text yield if the children are too long. */
function distribute(nodes: Node[], offers: Offer[], length: number, { flow: { axis }, inner, layout }: Space): Offer[] {
  const result = [...offers];
  const at = (index: number) => result[index] as Offer;
  const lengthOf = (index: number, offer = at(index)) => layout.fit(nodes[index] as Node, offer).size[axis];
  const indexes = [...nodes.keys()];
  const fills = (index: number) => inner[axis] !== undefined && fillsAlong(nodes[index] as Node, axis);
  const filling = indexes.filter(fills);
  const sized = indexes.filter((index) => !fills(index));
  const left = () => length - sum(sized, (index) => lengthOf(index));

  const yielding = sized.filter((index) => at(index).size[axis] === undefined && nodes[index]?.elastic[axis]);
  // Text that fills a row keeps room for its longest word.
  const least = (index: number) =>
    axis === 0 && nodes[index]?.elastic[0] ? lengthOf(index, withRoom(at(index), 0, 0)) : at(index).min[axis];
  const lacking = yielding.length ? sum(filling, least) - left() : 0;
  if (lacking > EPSILON) {
    // An even share, up to what each wants: a short label keeps its line, and a long text wraps.
    const claims = yielding.map((index) => {
      const max = lengthOf(index);
      return { grow: 1, min: Math.min(max, lengthOf(index, withRoom(at(index), axis, 0))), max };
    });
    const rooms = share(sum(claims, ({ max }) => max) - lacking, claims);
    const short = sum(rooms, (room) => room) - (sum(claims, ({ max }) => max) - lacking);
    for (const [i, index] of yielding.entries()) {
      // A lone text with a word that is still too long breaks the word, rather than push its siblings out.
      const room =
        (rooms[i] as number) - (yielding.length === 1 && !filling.length && short < (rooms[i] as number) ? short : 0);
      result[index] = withRoom(at(index), axis, room);
    }
  }
  if (!filling.length) return result;
  const claims = filling.map((index) => ({
    grow: nodes[index]?.frame.grow ?? 1,
    min: at(index).min[axis],
    max: at(index).max[axis],
  }));
  for (const [i, size] of share(left(), claims).entries())
    result[filling[i] as number] = withSize(at(filling[i] as number), axis, size);
  return result;
}

function sizeChildren(nodes: Node[], space: Space, stretchOf: (node: Node) => number | undefined): SizedLine {
  const { axis, gap } = space.flow;
  const cross = across(axis);
  const spaces = nodes.map(({ frame: { margin } }, index) => {
    const previous = nodes[index - 1]?.frame.margin.end[axis];
    const before = previous === undefined ? margin.start[axis] : collapse(previous, margin.start[axis]) + gap;
    return { before, after: index === nodes.length - 1 ? margin.end[axis] : 0 };
  });
  const spacing = sum(spaces, ({ before, after }) => before + after);
  const offers = nodes.map((node) => baseOffer(node, space, spacing, stretchOf(node)));
  const items = distribute(nodes, offers, space.room[axis] - spacing, space).map((offer, index): SizedItem => {
    const box = space.layout.fit(nodes[index] as Node, offer);
    const { start, end } = box.node.frame.margin;
    return {
      ...(spaces[index] as { before: number; after: number }),
      box,
      size: box.size,
      sides: [start[cross], end[cross]],
    };
  });
  const length = spacing + sum(items, ({ size }) => size[axis]);
  return {
    items,
    size: along(
      axis,
      length,
      largest(items, ({ box }) => marginSize(box, cross)),
    ),
  };
}

const marginSize = (box: Box, axis: Axis) => box.size[axis] + bothEdges(box.node.frame.margin, axis);

/** A picture that stretches gets wider, and then its neighbours wrap and get taller. That settles in a round or two. */
const MOST_ROUNDS = 4;

/** Sizes one line of a flow. Without a `stretch`, `FILL` across the flow reaches the largest sibling. */
export function sizeLine(nodes: Node[], space: Space, stretch: number | undefined): SizedLine {
  const cross = across(space.flow.axis);
  const stretches = ({ frame }: Node) => frame.size[cross] === FILL;
  if (stretch !== undefined || !nodes.some(stretches)) return sizeChildren(nodes, space, () => stretch);
  // What only scales, as a picture does, needs no room of its own while a sibling has some.
  const scales = (node: Node) =>
    stretches(node) && !node.children.length && (node.kind === 'image' || node.frame.aspectRatio !== undefined);
  const follows = (node: Node) => scales(node) && !nodes.every(scales);
  const needed = ({ box }: SizedItem) => {
    if (follows(box.node)) return 0;
    if (cross === 1 || !stretches(box.node) || nodes.every(stretches)) return marginSize(box, cross);
    // A caption wraps at the width of the picture above it, and widens the column only by what cannot wrap.
    return Math.min(
      marginSize(box, cross),
      marginSize(space.layout.fit(box.node, withRoom(baseOffer(box.node, space, 0), cross, 0)), cross),
    );
  };
  let size = 0;
  for (let round = 0; round < (cross === 1 && nodes.some(follows) ? MOST_ROUNDS : 1); round++) {
    const before = size;
    size = largest(sizeChildren(nodes, space, (node) => (follows(node) ? before : undefined)).items, needed, before);
    if (size - before < EPSILON) break;
  }
  return sizeChildren(nodes, space, () => size);
}
