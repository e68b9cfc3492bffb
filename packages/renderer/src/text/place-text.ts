import type { Matrix, Pair, Rect } from '../geometry.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import { visualOrder } from './bidi.ts';
import { type Line, lineText } from './break-lines.ts';
import type { Track } from './curve/track.ts';
import { type Fragment, firstWhere, fragmentsOf, widthOf } from './fragments.ts';
import { inlineMiddle, offsetIn, type Setting } from './set-text.ts';

/** `along` and `baseline` are in the frame of the lines: from their start, and from the first line's outer side. */
export interface PlacedFragment extends Fragment {
  along: number;
  baseline: number;
  /** For a letter on a curve: the way from the frame of the line to the box, and the word that it is part of. */
  turn?: Matrix;
  word?: string;
}

/** A text in its content box. Every length is final: shrinking is already applied, except inside a fragment's run. */
export interface TextBlock {
  lines: { text: string; rect: Rect }[];
  fragments: PlacedFragment[];
  /** The centre of each inline element's margin box. */
  inlines: { node: Node; centre: Pair }[];
  scale: number;
  /** Of the content box. */
  size: Pair;
  /** For a line on a curve. The corners are those of each letter's ink. */
  curve?: { track: Track; origin: Pair; corners: Pair[] };
}

/** Widens a line at its spaces, or between its characters where the script has none. */
function justify(line: Line, room: number): Fragment[] {
  const { paragraph, start, end, suffix } = line;
  const { breaks, text } = paragraph;
  const inside = breaks.slice(
    firstWhere(breaks, (at) => at > start),
    firstWhere(breaks, (at) => at >= end),
  );
  const spaces = Array.from(
    text.slice(start, end).matchAll(/(?<=\S)[ \u00A0]+/g),
    (found) => start + found.index + found[0].length,
  );
  const unspaced = inside.filter((at) => /[\u0E00-\u0EFF\u3000-\u9FFF]/.test(text.slice(at - 1, at + 1)));
  const cuts = [start, ...new Set([...spaces, ...unspaced].sort((a, b) => a - b)), end];
  if (cuts.length === 2) return line.fragments;
  const words = cuts.slice(1).map((cut, index) => fragmentsOf(paragraph, cuts[index] as number, cut));
  if (suffix) words.at(-1)?.push(suffix);
  const lastSpacing = widthOf(line.fragments) - line.width;
  const extra = (room + lastSpacing - widthOf(words.flat())) / (words.length - 1);
  return words.flatMap((word, index) => {
    const before = word.at(-1);
    if (!before || index === words.length - 1) return word;
    return [...word, { run: { ...before.run, inline: undefined }, text: '', width: extra }];
  });
}

/** Of a line with tabs, only what follows the last is widened. */
function justifyFree(line: Line, room: number): Fragment[] {
  if (!line.fixed) return justify(line, room);
  const { count, end } = line.fixed;
  const [held, free] = [line.fragments.slice(0, count), line.fragments.slice(count)];
  const taken = widthOf(held);
  const wide = justify({ ...line, start: end, fragments: free, width: line.width - taken }, room - taken);
  return wide === free ? line.fragments : [...held, ...wide];
}

/** Lays fragments out from the left. */
function placeFragments(block: TextBlock, fragments: Fragment[], start: number, baseline: number, vertical: boolean) {
  const { scale, size } = block;
  let along = start;
  const centres = new Map<Fragment, Pair>();
  for (const fragment of visualOrder(fragments, ({ run }) => run.level)) {
    const advance = fragment.width * scale;
    block.fragments.push({ ...fragment, width: advance, along, baseline });
    if (fragment.run.inline) {
      const [middle, down] = [along + advance / 2, baseline - inlineMiddle(fragment.run, vertical) * scale];
      centres.set(fragment, vertical ? [size[0] - down, middle] : [middle, down]);
    }
    along += advance;
  }
  for (const fragment of fragments) {
    const { inline } = fragment.run;
    if (inline) block.inlines.push({ node: inline.node, centre: centres.get(fragment) as Pair });
  }
}

export function placeText(setting: Setting, node: TextNode, size: Pair): TextBlock {
  const { scale } = setting;
  const { vertical, align } = node;
  const [length, depth] = vertical ? [size[1], size[0]] : size;
  const offset = offsetIn(setting, node, depth);
  const block: TextBlock = { lines: [], fragments: [], inlines: [], scale, size };

  for (const line of setting.lines) {
    const { lead, inset = [0, 0], paragraph } = line;
    const [from, room] = [inset[0] * scale, length - (inset[0] + inset[1]) * scale];
    const fragments = node.justify && !line.last ? justifyFree(line, room / scale) : line.fragments;
    let width = fragments === line.fragments ? line.width * scale : room;
    const share = (line.fixed ? undefined : align[vertical ? 1 : 0]) ?? +paragraph.rtl;
    const along = from + (room - width) * share;
    const [top, height] = [offset + line.top * scale, (line.bottom - line.top) * scale];
    const baseline = offset + line.baseline * scale;
    let start = along;
    if (lead) {
      const [left, right] = lead.staysPut ? [from, from + room] : [along, along + width];
      const outer = paragraph.rtl ? right + lead.distance * scale : left - lead.distance * scale;
      const own = paragraph.rtl ? outer - widthOf(lead.fragments) * scale : outer;
      placeFragments(block, lead.fragments, own, baseline + lead.drop * scale, vertical);
      // The room beside a drop cap's ink may lie outside the box.
      [start, width] = paragraph.rtl
        ? [along, Math.min(outer, length) - along]
        : [Math.max(0, outer), along + width - Math.max(0, outer)];
    }
    const rect = vertical
      ? { x: depth - top - height, y: start, width: height, height: width }
      : { x: start, y: top, width, height };
    block.lines.push({ text: lineText(line), rect });
    placeFragments(block, fragments, along, baseline, vertical);
  }
  return block;
}
