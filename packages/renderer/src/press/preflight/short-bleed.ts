import { leafBounds } from '../../checks/leaf-tones.ts';
import { type Leaf, levelsOf } from '../../checks/survey.ts';
import type { Finding } from '../../finding.ts';
import { type Axis, across, along, clamp, type Pair, type Rect, rounded, transformRect } from '../../geometry.ts';
import { itemBounds } from '../../paint/scene-queries.ts';
import { pathBounds } from '../../path-data.ts';
import { mm } from '../../style/length.ts';
import { allows, findingAt, type Look } from './look.ts';

const SIDES: [name: string, axis: Axis, outward: 1 | -1][] = [
  ['top', 1, -1],
  ['right', 0, 1],
  ['bottom', 1, 1],
  ['left', 0, -1],
];

/** An edge this near the trim was meant to lie on it. */
const TOUCHING = 1;
/** No cut strays into the last of the bleed. */
const SPARE = mm(0.5);
/** A smaller step in every channel would not show as a sliver. */
const VISIBLE = 20;
/** An edge runs along the cut if it shows for this share of its length. A curve only touches it. */
const STRAIGHT = 0.7;
const SHORTEST = mm(3);

const spanOf = (rect: Rect, axis: Axis): Pair =>
  axis ? [rect.y, rect.y + rect.height] : [rect.x, rect.x + rect.width];

/** Where a leaf ends on the page, once its clips have cut it. */
function spansOf(leaf: Leaf): Pair<Pair> {
  const { item, level } = leaf;
  const own = item.type === 'draw' ? transformRect(item.rect, level.matrix) : leafBounds(leaf);
  const clips = levelsOf(level).flatMap(({ group: { clip, mask }, matrix }) =>
    clip || mask ? transformRect(clip ? pathBounds(clip.d) : itemBounds(mask ?? []), matrix) : [],
  );
  const on = (axis: Axis): Pair => {
    const spans = [own, ...clips].map((rect) => spanOf(rect, axis));
    return [Math.max(...spans.map(([start]) => start)), Math.min(...spans.map(([, end]) => end))];
  };
  return [on(0), on(1)];
}

/**
 * Art that reaches the trim and ends before the bleed does, so that a cut which strays shows a sliver of what lies under
 * it. Its bounds say where to look, and the pixels whether an edge shows there.
 */
export function findShortBleed(
  leaves: Leaf[],
  { grid, colors }: Look,
  trim: Pair,
  bleed: number,
  isShaped: boolean,
): Finding[] {
  const colorAt = ([x, y]: Pair) => {
    const [column, row] = [x * grid.scale[0], y * grid.scale[1]];
    return colors[
      clamp(Math.floor(row), 0, grid.size[1] - 1) * grid.size[0] + clamp(Math.floor(column), 0, grid.size[0] - 1)
    ] as number;
  };
  const reach = 1.5 / Math.min(...grid.scale);
  const told = new Map<unknown, Finding>();
  // Each stretch of an edge is laid to the topmost thing that ends there.
  const claimed: { side: string; edge: number; from: number; to: number }[] = [];

  function shortfallOf(spans: Pair<Pair>, [side, axis, outward]: (typeof SIDES)[number]): number | undefined {
    const edge = spans[axis][outward > 0 ? 1 : 0];
    const cut = outward > 0 ? bleed + trim[axis] : bleed;
    const past = (edge - cut) * outward;
    const isInside = (spans[axis][outward > 0 ? 0 : 1] - cut) * outward < -TOUCHING;
    if (!isInside || past < -TOUCHING || past > bleed - SPARE) return undefined;
    const [start, end] = spans[across(axis)];
    const [from, to] = [Math.max(start, bleed), Math.min(end, bleed + trim[across(axis)])];
    if (to - from < SHORTEST) return undefined;
    const shows = (at: number) => {
      const [inside, outside] = [-reach, reach].map((by) => colorAt(along(axis, edge + by * outward, at))) as Pair;
      return [0, 8, 16].some((shift) => Math.abs(((inside >> shift) & 255) - ((outside >> shift) & 255)) > VISIBLE);
    };
    // A round piece meets the sides of its box only at their middles.
    const places = isShaped
      ? [bleed + trim[across(axis)] / 2]
      : Array.from({ length: 40 }, (_, index) => from + ((index + 0.5) * (to - from)) / 40);
    const isFree = (at: number) =>
      !claimed.some(
        (other) => other.side === side && Math.abs(other.edge - edge) < reach && at >= other.from && at <= other.to,
      );
    const free = places.filter((at) => at > from && at < to && isFree(at));
    if (free.length < places.length / 4 || free.filter(shows).length < free.length * STRAIGHT) return undefined;
    claimed.push({ side, edge, from, to });
    return Math.max(0, past);
  }

  for (const leaf of leaves.toReversed()) {
    if (leaf.item.type === 'text' || leaf.item.type === 'stroke') continue;
    const spans = spansOf(leaf);
    const short = SIDES.map((side) => ({ name: side[0], past: shortfallOf(spans, side) })).filter(
      ({ past }) => past !== undefined,
    );
    const { visit } = leaf.level;
    if (short.length < (isShaped ? 2 : 1) || told.has(visit) || allows(leaf, 'short-bleed')) continue;
    const past = rounded(Math.min(...short.map(({ past = 0 }) => past)) / mm(1));
    const where = `${past ? `only ${past} mm past` : 'at'} the cut, at the ${new Intl.ListFormat('en-GB').format(short.map(({ name }) => name))}`;
    const mend = visit.box.node.effects.bleed ? 'Make it, and what clips it, reach further' : 'Give it the prop bleed';
    const message = `It ends ${where}, but the bleed is ${rounded(bleed / mm(1))} mm. A cut that strays will show a sliver of what lies under it. ${mend}.`;
    told.set(visit, findingAt(leaf, 'short-bleed', message));
  }
  return [...told.values()].reverse();
}
