import type { Pictures } from '../assets/picture.ts';
import { type Axis, type Pair, perAxis, rounded } from '../geometry.ts';
import { isShare, type Measure } from '../style/length.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import type { ShapedText } from '../text/paragraphs.ts';
import type { TextBlock } from '../text/place-text.ts';
import type { Problem } from '../text/text-problems.ts';

/** A size on each axis, where it is already decided. */
export type Known = Pair<number | undefined>;

/** What a parent offers a child. */
export interface Offer {
  size: Known;
  /** Where the size is open: how far text may run. No room at all asks for the smallest size. */
  room: Pair;
  min: Pair;
  max: Pair;
}

/** A node with its size, and its children placed from its top left. */
export interface Box {
  node: Node;
  size: Pair;
  children: Child[];
  problems: Problem[];
  text?: TextBlock;
  /** The ends of a line, from its box's top left. */
  ends?: [Pair, Pair];
  /** Of a mask that is an element: a box of the same size. */
  mask?: Box;
}

export interface Child {
  box: Box;
  at: Pair;
  /** An inline element shrinks with its text. */
  zoom?: number;
  /** And it turns with a text on a curve, by this many degrees. */
  turn?: number;
}

/** What lies in a content box, placed from that box's top left. */
export type Content = Omit<Box, 'node'>;

/** What a text with `contour` or `around` asks of layout, which settles over a few rounds. */
export interface Claim {
  /** The least that its lines need, across them. */
  depth: number;
  /** On each axis, whether its size has come from its lines. */
  hugs: Pair<boolean>;
  /** Added to such a size, to see what depends on it. */
  nudge: Pair;
}

export interface Layout {
  fit(node: Node, offer: Offer): Box;
  pictures: Pictures;
  /** Each text is shaped once, however often it is set. A drawing does not keep these. */
  texts: Map<Node, ShapedText>;
  claims: Map<TextNode, Claim>;
}

/** A percentage of an open size is open too. Where that would last, it has been refused as a cycle. */
export function within(measure: Measure | undefined, whole: number | undefined): number | undefined {
  if (!isShare(measure)) return measure;
  return whole === undefined ? undefined : measure.share * Math.max(0, whole);
}

/** An offer of the node's own size, where percentages are of `whole`. `FILL` is left open for the caller. */
export function offerFor({ frame }: Node, whole: Known, room: Pair): Offer {
  return {
    size: perAxis((axis) => {
      const extent = frame.size[axis];
      return typeof extent === 'string' ? undefined : within(extent, whole[axis]);
    }),
    room: perAxis((axis) => Math.max(0, room[axis])),
    min: perAxis((axis) => within(frame.min[axis], whole[axis]) ?? 0),
    max: perAxis((axis) => within(frame.max[axis], whole[axis]) ?? Infinity),
  };
}

export const withSize = (offer: Offer, axis: Axis, size: number | undefined): Offer => ({
  ...offer,
  size: offer.size.with(axis, size === undefined ? size : Math.max(0, size)) as Known,
});

export const withRoom = (offer: Offer, axis: Axis, room: number): Offer => ({
  ...offer,
  room: offer.room.with(axis, Math.max(0, room)) as Pair,
});

/** The last step of a node's path. */
export const labelOf = (node: Node) => node.origin.path.split(' > ').at(-1);

export function overflowProblem(what: string, axis: Axis, needed: number, available: number): Problem {
  const [excess, side] = [Math.max(0.1, rounded(needed - available)), axis === 0 ? 'wide' : 'tall'];
  const problem = `${what} ${excess} units too ${side} for the content box (${rounded(needed)} in ${rounded(available)}).`;
  const mend = 'Enlarge the parent, reduce the children, or place with x and y a child that is meant to overhang.';
  return { code: 'layout-overflow', message: `${problem} ${mend}` };
}
