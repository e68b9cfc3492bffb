// Stacks lines that each have a room of their own. A row is one line, or several where an obstacle parts it.

import { EPSILON, largest, type Pair } from '../../geometry.ts';
import type { TextNode } from '../../style/nodes.ts';
import type { TextFlow } from '../../style/text-flow.ts';
import { narrowest } from '../balance-lines.ts';
import type { Lead } from '../break-lines.ts';
import { firstWhere } from '../fragments.ts';
import { withWholeWords } from '../lettering/hyphen-breaks.ts';
import type { Paragraph, ShapedText } from '../paragraphs.ts';
import { lengthOf, type Stack, type StackedLine, styleExtent } from '../set-text.ts';
import type { DropCap, ListPlace } from './leads.ts';
import { type FedLine, LineFeed } from './line-feed.ts';
import { extentOfRun, type RowExtent, widest } from './row-extent.ts';
import type { Slots } from './slots.ts';
import type { Ruler } from './tab-line.ts';

/** Lengths are those of the text at its own size. */
export interface Job {
  text: ShapedText;
  node: TextNode;
  flow: TextFlow;
  lists: Map<Paragraph, ListPlace>;
  cap?: DropCap;
  width: number;
  tabs: Ruler['tabs'];
  slots?: Slots;
}

type Part = FedLine & { inset: Pair; ruler: Ruler };

/** A row, with all that the next one needs to know of those so far. */
interface Row {
  parts: Part[];
  top: number;
  baseline: number;
  bottom: number;
  /** The contour had no more room, so this row ignores it. */
  spilt: boolean;
  /** What the drop cap keeps free on the left and on the right, and down to where. */
  cap?: { inset: Pair; bottom: number };
}

/** A paragraph while it is being set. Only `share` of each room is filled, which evens the lines out. */
interface Source {
  paragraph: Paragraph;
  feed: LineFeed;
  lead?: Lead;
  /** Of the first line, and of the others. */
  indents: Pair;
  share: number;
}

/** The first row looks for room in steps of this share of a line. The others keep to whole lines. */
const FIRST_STEP = 1 / 8;
const MOST_STEPS = 2000;
/** In ems: how far a line's letters reach up, as a drop cap above them sees it. */
const ASCENT = 0.75;

const isBlank = ({ text, hasTabs }: Paragraph) => !hasTabs && !text.trim();

function sourceOf({ text, flow, lists, cap }: Job, paragraph: Paragraph): Source {
  const item = lists.get(paragraph);
  const own = cap?.paragraph === paragraph ? cap : undefined;
  const first = own?.width ?? (paragraph.opens ? flow.indent : flow.hangingIndent);
  const indents: Pair = item ? [item.indent, item.indent] : [first, flow.hangingIndent];
  return { paragraph, feed: new LineFeed(paragraph, text.maker), lead: item?.lead ?? own?.lead, indents, share: 1 };
}

/** Fills the slots of one row from the side where the writing starts. With `mustFit`, a slot may stay empty. */
function fillRow(job: Job, source: Source, last: Part | undefined, slots: Pair[], cap: Pair, mustFit: boolean): Part[] {
  const { paragraph, feed, lead, indents, share } = source;
  const side = +paragraph.rtl as 0 | 1;
  const parts: Part[] = [];
  for (const slot of paragraph.rtl ? slots.toReversed() : slots) {
    const before = parts.at(-1) ?? last;
    if (before?.last) break;
    const indent = parts.length ? 0 : indents[last ? 1 : 0];
    // A marker hangs in the indent, so it needs that room beside the cap too.
    const hangs = paragraph.list ? Math.max(slot[side], cap[side]) + indent : Math.max(slot[side] + indent, cap[side]);
    const far = Math.max(slot[1 - side] as number, cap[1 - side] as number);
    const room = job.width - hangs - far;
    const ruler = { tabs: job.tabs, from: hangs, to: hangs + room * (paragraph.hasTabs ? 1 : share) };
    const start = before?.next ?? lead?.end ?? 0;
    const fits = ({ width }: FedLine) => width <= ruler.to - ruler.from + EPSILON / 2;
    let line = feed.take(start, ruler, Boolean(before?.splitsWord), before?.hyphens);
    // No room at all asks for the narrowest layout that keeps words whole.
    if (!fits(line) && !before?.splitsWord && !parts.length && job.width > EPSILON) {
      const waits = mustFit && line.width + indent <= (job.slots as Slots).widest;
      if (!waits) line = feed.take(start, ruler, true);
    }
    if (mustFit && !fits(line)) {
      // A drop cap has room only in the first slot.
      if (!before && lead?.staysPut) break;
      continue;
    }
    parts.push({ ...line, ruler, inset: side ? [far, hangs] : [hangs, far], lead: before ? undefined : lead });
  }
  return parts;
}

/** The slots of the first row, from the first place where the whole height of its drop cap is free. */
function afterCap({ width }: Job, cap: DropCap, slots: Pair[], tall: Pair[]): Pair[] {
  const side = +cap.paragraph.rtl as 0 | 1;
  const fitting = tall.filter(([left, right]) => width - left - right >= cap.width);
  const from = Math.min(...fitting.map((slot) => slot[side]));
  const left = slots
    .map((slot) => slot.with(side, Math.max(slot[side], from)) as Pair)
    .filter((slot) => slot[0] + slot[1] < width);
  return left.some((slot) => slot[side] === from) ? left : [];
}

/** The next row of a paragraph, at `from` or as little below it as there is room. */
function findRow(job: Job, source: Source, before: Row | undefined, last: Part | undefined, from: number): Row {
  const { node, slots, text } = job;
  const { paragraph } = source;
  const cap = !last && job.cap?.paragraph === paragraph ? job.cap : undefined;
  const ofStyle = (style: TextNode['style']): RowExtent => [
    ...styleExtent(style, text.maker.stackOf(style).primary.metrics()),
    0,
    0,
  ];
  let least = paragraph.text ? ofStyle(node.style) : widest(ofStyle(node.style), ofStyle(paragraph.style));
  if (cap) least = widest(least, [cap.above, 0, 0, 0]);
  const grown = (extent: RowExtent, runs: Paragraph['runs']) =>
    runs.reduce((most, run) => widest(most, extentOfRun(run, paragraph, node.vertical, Boolean(slots))), extent);
  const start = last?.next ?? source.lead?.end ?? 0;
  const first = firstWhere(paragraph.runs, ({ end }) => end > start);
  least = grown(least, paragraph.runs.slice(first, first + 1));

  let [top, extent, spilt] = [from, least, before?.spilt ?? false];
  for (;;) {
    const baseline = top + extent[0];
    const keepsInside = !spilt && slots !== undefined && slots.contourEnd < Infinity;
    const end = keepsInside ? slots.contourEnd : (slots?.obstaclesEnd ?? -Infinity);
    const isBound =
      slots && !isBlank(paragraph) && (keepsInside || baseline - Math.max(extent[2], cap?.above ?? 0) < end);
    let free = isBound ? slots.at(baseline - extent[2], baseline + extent[3], keepsInside) : [[0, 0] as Pair];
    if (cap && isBound)
      free = afterCap(job, cap, free, slots.at(baseline - cap.above, baseline + cap.below, keepsInside));
    const isBeside = before?.cap && baseline - ASCENT * node.style.font.size < before.cap.bottom;
    const parts = fillRow(job, source, last, free, (isBeside && before.cap?.inset) || [0, 0], Boolean(isBound));
    const [part] = parts;
    if (!part) {
      top += Math.max((least[0] + least[1]) * (before ? 1 : FIRST_STEP), (end - from) / MOST_STEPS, EPSILON);
      if (keepsInside && top > end) [top, spilt] = [from, true];
      extent = least;
      continue;
    }
    const markers = cap ? [] : (part.lead?.fragments ?? []);
    const needed = grown(
      extent,
      [...markers, ...parts.flatMap(({ fragments }) => fragments)].map(({ run }) => run),
    );
    // A tall icon makes the row taller, and then it may have less room.
    const isSettled = !slots || needed.every((length, side) => length === extent[side]);
    extent = needed;
    if (!isSettled) continue;
    const own = cap && {
      inset: (paragraph.rtl ? [0, part.inset[1]] : [part.inset[0], 0]) as Pair,
      bottom: top + extent[0] + cap.below,
    };
    return {
      parts,
      top,
      baseline: top + extent[0],
      bottom: top + extent[0] + extent[1],
      spilt,
      cap: own ?? before?.cap,
    };
  }
}

function* rowsOf(job: Job, source: Source, above: Row | undefined, top: number): Generator<Row> {
  let row = findRow(job, source, above, undefined, top);
  for (yield row; !row.parts.at(-1)?.last; yield row) row = findRow(job, source, row, row.parts.at(-1), row.bottom);
}

function balancedRows(job: Job, source: Source, above: Row | undefined, top: number): Row[] {
  const at = (width: number, { feed } = source) => [
    ...rowsOf(job, { ...source, feed, share: width / job.width }, above, top),
  ];
  const splits = (rows: Row[]) => rows.some(({ parts }) => parts.some(({ splitsWord }) => splitsWord));
  const full = at(job.width);
  if (full.length < 2 || splits(full)) return full;
  const { bottom, spilt } = full.at(-1) as Row;
  const attempt = (width: number, from: Source) => {
    const rows = at(width, from);
    const last = rows.at(-1) as Row;
    return last.bottom <= bottom + EPSILON && last.spilt === spilt && !splits(rows) ? rows : undefined;
  };
  // A hyphen is worth a line, but not an even edge.
  const { paragraph } = source;
  const whole = withWholeWords(paragraph);
  const plain = whole && { ...source, feed: new LineFeed(whole, job.text.maker) };
  const plainRows = plain && attempt(job.width, plain);
  if (!plain || !plainRows) return narrowest(job.width, full, (width) => attempt(width, source));
  const rows = narrowest(job.width, plainRows, (width) => attempt(width, plain));
  return rows.map((row) => ({ ...row, parts: row.parts.map((part) => ({ ...part, paragraph })) }));
}

function toStack(rows: Row[], cut: boolean, { cap }: Job): Stack {
  const lines = rows.flatMap(({ parts, top, baseline, bottom, spilt }) =>
    parts.map((part): StackedLine => ({ ...part, top, baseline, bottom, spilt })),
  );
  const [last, capped] = [lines.at(-1), rows.find((row) => row.cap)];
  // A text that ends beside its drop cap is still as tall as that.
  if (last && cap && capped)
    last.bottom = Math.max(last.bottom, capped.bottom + cap.lead.drop, capped.baseline + cap.below);
  return { lines, cut, width: largest(lines, lengthOf), height: last?.bottom ?? 0 };
}

/** Starts at `top`, and stops early once it reaches below `giveUpAt`, or out of its contour on the way there. */
export function stackRows(job: Job, top: number, giveUpAt = Infinity, balances = false): Stack {
  const rows: Row[] = [];
  for (const paragraph of job.text.paragraphs) {
    const above = rows.at(-1);
    const from = above ? above.bottom + (paragraph.opens ? job.node.paragraphGap : 0) : top;
    for (const row of (balances ? balancedRows : rowsOf)(job, sourceOf(job, paragraph), above, from)) {
      const before = rows.at(-1);
      if (before && rows.length === job.node.maxLines) {
        if (isBlank(paragraph)) continue;
        const part = before.parts.pop() as Part;
        before.parts.push({
          ...part,
          fixed: undefined,
          ...new LineFeed(part.paragraph, job.text.maker).ellipsize(part, part.ruler),
        });
        return toStack(rows, true, job);
      }
      rows.push(row);
      if (row.top > giveUpAt || (row.spilt && giveUpAt < Infinity)) return toStack(rows, false, job);
    }
  }
  return toStack(rows, false, job);
}
