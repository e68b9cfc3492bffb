import { EPSILON, type Pair } from '../../geometry.ts';
import { isShare, toUnits } from '../../style/length.ts';
import type { TextNode } from '../../style/nodes.ts';
import type { TextFlow } from '../../style/text-flow.ts';
import type { ShapedText } from '../paragraphs.ts';
import { depthAlign, isSpilt, type Stack, type Stacker } from '../set-text.ts';
import type { Area } from './area.ts';
import { makeDropCap, placeLists } from './leads.ts';
import { Slots } from './slots.ts';
import { type Job, stackRows } from './stack-rows.ts';
import type { Ruler } from './tab-line.ts';

/** How often the place of a centred text is refined. */
const REFINEMENTS = 6;

export const lineHeightOf = ({ style }: TextNode): number => toUnits(style.lineHeight, style.font.size);

/** Stops belong to the box, so they stay where they are when the text shrinks. A hanging indent is a stop too. */
function tabsOf({ tabs, hangingIndent }: TextFlow, width: number, scale: number): Ruler['tabs'] {
  const stops = tabs
    .filter(({ at }) => !isShare(at) || width < Infinity)
    .map((tab) => ({ ...tab, at: toUnits(tab.at, width) / scale }));
  if (hangingIndent) stops.push({ at: hangingIndent, align: 'left', leader: '' });
  return stops.sort((a, b) => a.at - b.at);
}

/**
 * Where the lines of a centred text start depends on how many there are, and that on where they start. This finds the
 * lowest block, aligned in the box, that holds them.
 */
function alignedTop(job: Job, depth: number, align: number): number {
  const line = Math.max(lineHeightOf(job.node), 1);
  const topOf = (height: number) => (depth - height) * align;
  /** The height that the lines take from the top of such a block. */
  const neededIn = (height: number) => {
    const stack = stackRows(job, topOf(height), depth);
    return isSpilt(stack) ? Infinity : stack.height - topOf(height);
  };
  let fits = stackRows({ ...job, slots: undefined }, 0, depth).height;
  let fails = fits;
  for (; fits < depth && neededIn(fits) > fits + EPSILON / 4; fits += line * Math.ceil(fits / line / 8)) fails = fits;
  if (fails >= depth) return 0;
  fits = Math.min(fits, depth);
  for (let round = 0, needed = neededIn(fits); round < REFINEMENTS && needed < fits - EPSILON; round++) {
    const height = needed > fails + EPSILON ? needed : (fails + fits) / 2;
    const found = neededIn(height);
    if (found > height + EPSILON / 4) fails = height;
    else [fits, needed] = [height, found];
  }
  return topOf(fits);
}

/** Stacks a text that has indents, lists, tabs or a drop cap, in `area` if it has one. `size` runs along the lines first. */
export function flowStacker(text: ShapedText, node: TextNode, flow: TextFlow, size: Pair, area?: Area): Stacker {
  const em = node.style.font.size;
  const lists = placeLists(text.paragraphs);
  const drop = (Math.min(flow.dropCap, node.maxLines ?? Infinity) - 1) * lineHeightOf(node);
  const cap = drop > 0 ? makeDropCap(text.paragraphs, drop, em) : undefined;
  const align = area?.grows ? 0 : depthAlign(node);
  return (scale, giveUpAt, balances): Stack => {
    const slots = area && new Slots(area, size, scale, em);
    const job = { text, node, flow, lists, cap, slots, width: size[0] / scale, tabs: tabsOf(flow, size[0], scale) };
    const top = slots && align ? alignedTop(job, size[1] / scale, align) : 0;
    return { ...stackRows(job, top, giveUpAt, balances), area };
  };
}
