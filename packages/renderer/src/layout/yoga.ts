import { BoundedCache, lazy } from '@deckle/core';
import {
  Align,
  type Config,
  Edge,
  FlexDirection,
  Justify,
  loadYoga,
  type Yoga,
  type Node as YogaNode,
} from 'yoga-layout/load';
import { type Axis, across, along, clamp, EPSILON, type Pair, sum } from '../geometry.ts';
import type { Alignment } from '../style/nodes.ts';

let yoga: Yoga;
let config: Config;

/** `yoga-layout` itself has a top-level await, which breaks tsx in a CommonJS project. */
export const startYoga = lazy(async () => {
  yoga = await loadYoga();
  config = yoga.Config.create();
  // Rounding to whole units would make boxes differ from their text, and from one dpi to another.
  config.setPointScaleFactor(0);
});

/** Takes the noise of 32-bit floats off a result. */
const tidy = (value: number) => Math.round(value * 1e4) / 1e4 + 0;

/**
 * Lays out one flex line of leaves. Sizes that depend on content are settled before, so Yoga needs no measure function,
 * from which a throw would corrupt it. Nodes are not collected, and are freed here.
 */
function solve<T, R>(
  items: readonly T[],
  setUpLine: (line: YogaNode) => void,
  setUpItem: (node: YogaNode, item: T) => void,
  read: (node: YogaNode) => R,
): R[] {
  const line = yoga.Node.create(config);
  const nodes = items.map(() => yoga.Node.create(config));
  try {
    setUpLine(line);
    for (const [index, node] of nodes.entries()) {
      setUpItem(node, items[index] as T);
      line.insertChild(node, index);
    }
    line.calculateLayout(undefined, undefined);
    return nodes.map(read);
  } finally {
    // The parent goes first: a child that is freed first searches for itself among its siblings.
    line.free();
    for (const node of nodes) node.free();
  }
}

export interface Claim {
  grow: number;
  min: number;
  max: number;
}

/** Shares a length by `grow`. Yoga adds a share on top of a minimum, so bounds are settled here, round by round. */
export function share(length: number, claims: readonly Claim[]): number[] {
  const sizes = new Map(claims.filter(({ grow }) => !grow).map((claim) => [claim, claim.min]));
  for (;;) {
    const open = claims.filter((claim) => !sizes.has(claim));
    if (!open.length) return claims.map((claim) => sizes.get(claim) as number);
    const left = Math.max(0, length - sum([...sizes.values()], (size) => size));
    // Yoga leaves room unused when the weights add up to less than 1.
    const weight =
      1 /
      Math.min(
        1,
        sum(open, ({ grow }) => grow),
      );
    const offered = solve(
      open,
      (line) => line.setHeight(left),
      (node, { grow }) => node.setFlexGrow(grow * weight),
      (node) => tidy(node.getComputedHeight()),
    );
    const excess = open.map(({ min, max }, i) => clamp(offered[i] as number, min, max) - (offered[i] as number));
    const total = sum(excess, (value) => value);
    for (const [i, claim] of open.entries()) {
      const over = excess[i] as number;
      if (Math.abs(total) < EPSILON / 100 || Math.sign(over) === Math.sign(total))
        sizes.set(claim, (offered[i] as number) + over);
    }
  }
}

const JUSTIFY: Record<Alignment, Justify> = {
  start: Justify.FlexStart,
  center: Justify.Center,
  end: Justify.FlexEnd,
  'space-between': Justify.SpaceBetween,
  'space-around': Justify.SpaceAround,
  'space-evenly': Justify.SpaceEvenly,
};

const ALIGN: Partial<Record<Alignment, Align>> = { center: Align.Center, end: Align.FlexEnd };

/** An item of a flow, with its margins already collapsed. `before` and `after` run along the flow. */
export interface FlowItem {
  size: Pair;
  before: number;
  after: number;
  sides?: Pair;
}

/** Most lines of a card are also on the next, and each call into Yoga is slow. Long lines seldom recur. */
const positions = new BoundedCache<number[]>(2e5);
const LONGEST_KEPT = 50;

/** The top left of each item of a line, in a box of the given size. */
export function position(items: readonly FlowItem[], axis: Axis, size: Pair, align: Pair<Alignment>): Pair[] {
  if (items.length > LONGEST_KEPT) return solveLine(items, axis, size, align);
  let key = `${axis} ${size[0]} ${size[1]} ${align[0]} ${align[1]}`;
  // Items that are set flush lie where they do whatever their breadth, which for a text differs from card to card.
  const isFlush = ALIGN[align[across(axis)]] === undefined;
  for (const { size, before, after, sides } of items)
    key += `|${size[axis]} ${isFlush || size[across(axis)]} ${before} ${after} ${sides}`;
  const found = positions.get(key) ?? positions.set(key, solveLine(items, axis, size, align).flat(), key.length + 100);
  return items.map((_, index) => found.slice(2 * index, 2 * index + 2) as Pair);
}

function solveLine(items: readonly FlowItem[], axis: Axis, size: Pair, align: Pair<Alignment>): Pair[] {
  const cross = across(axis);
  // Every line is solved as a column, and turned here.
  return solve(
    items,
    (line) => {
      line.setFlexDirection(FlexDirection.Column);
      line.setHeight(size[axis]);
      line.setWidth(size[cross]);
      line.setJustifyContent(JUSTIFY[align[axis]]);
      line.setAlignItems(ALIGN[align[cross]] ?? Align.FlexStart);
    },
    (node, item) => {
      node.setHeight(item.size[axis]);
      node.setWidth(item.size[cross]);
      if (item.before) node.setMargin(Edge.Top, item.before);
      if (item.after) node.setMargin(Edge.Bottom, item.after);
      if (item.sides?.[0]) node.setMargin(Edge.Left, item.sides[0]);
      if (item.sides?.[1]) node.setMargin(Edge.Right, item.sides[1]);
    },
    (node) => along(axis, tidy(node.getComputedTop()), tidy(node.getComputedLeft())),
  );
}
