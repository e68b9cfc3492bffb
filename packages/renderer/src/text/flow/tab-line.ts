import { EPSILON } from '../../geometry.ts';
import type { Tab } from '../../style/text-flow.ts';
import { type Line, makeLine } from '../break-lines.ts';
import { type Fragment, fragmentOf, fragmentsOf, trimEnd, widthOf } from '../fragments.ts';
import type { Paragraph } from '../paragraphs.ts';
import type { Run, RunMaker } from '../runs.ts';

/** The stops in rising order, and the stretch that the line may take, all from the side where the writing starts. */
export interface Ruler {
  tabs: (Tab & { at: number })[];
  from: number;
  to: number;
  /** A tab that starts the line gives way, since what follows it fits in no other way. */
  yields?: boolean;
}

export interface TabLine extends Line {
  /** The last tab, if what follows it is aligned as a whole, and so should not be broken. */
  heldFrom?: number;
}

/** In ems: between a tab's neighbours, and between each and a leader. */
const LEAST_GAP = 0.25;
const MOST_LEADERS = 5000;

function decimalMark(lang: string): string {
  try {
    return (1.5).toLocaleString(lang || 'en').includes(',') ? ',' : '.';
  } catch {
    return '.';
  }
}

/** How much of a cell lies before its stop. */
function lengthBefore({ paragraph, start, end, width }: Line, align: Tab['align'], lang: string): number {
  if (align !== 'decimal') return width * { left: 0, center: 0.5, right: 1 }[align];
  const whole = decimalMark(lang) === '.' ? /\d+(?:,\d+)*|(?=\.\d)/ : /\d+(?:\.\d+)*|(?=,\d)/;
  const found = whole.exec(paragraph.text.slice(start, end));
  if (!found) return width;
  const units = widthOf(fragmentsOf(paragraph, start, start + found.index + found[0].length));
  if (!paragraph.rtl) return units;
  // A number runs from the left in any writing, so its fraction is the nearer part.
  const [fraction = ''] = /^[.,]\d+/.exec(paragraph.text.slice(start + found.index + found[0].length, end)) ?? [];
  const first = start + found.index;
  const after = first + found[0].length;
  return widthOf([...fragmentsOf(paragraph, start, first), ...fragmentsOf(paragraph, after, after + fraction.length)]);
}

/** The marks of a leader stand on one grid, so that they line up from row to row. */
function fillGap(blank: Run, leader: string, from: number, to: number, sides: number[], maker: RunMaker): Fragment[] {
  const space = (width: number): Fragment => ({ run: blank, text: '', width });
  if (!leader) return [space(to - from)];
  const run = maker.leader(leader, blank.style, blank.level);
  const pitch = fragmentOf(run, leader + leader).width - fragmentOf(run, leader).width;
  const first = Math.ceil((from + (sides[0] as number)) / pitch - 1e-6);
  const count = Math.min(MOST_LEADERS, Math.floor((to - (sides[1] as number)) / pitch + 1e-6) - first);
  if (!(pitch > 0 && count > 0)) return [space(to - from)];
  const marks = fragmentOf(run, leader.repeat(count));
  return [space(first * pitch - from), marks, space(to - first * pitch - marks.width)];
}

/** As `makeLine`, with each tab reaching to the next stop. */
export function makeTabLine(
  paragraph: Paragraph,
  start: number,
  stop: number,
  maker: RunMaker,
  ruler: Ruler,
  mark?: string,
): TabLine {
  const { text } = paragraph;
  // A tab that ends the paragraph still has its leader: a line to write on.
  const end = stop === text.length && !mark ? stop : trimEnd(text, start, stop);
  const tabs = Array.from(text.slice(start, end).matchAll(/\t/g), ({ index }) => start + index);
  if (!tabs.length) return makeLine(paragraph, start, stop, maker, mark);

  const fragments = fragmentsOf(paragraph, start, tabs[0] as number);
  let pen = ruler.from + widthOf(fragments);
  let line: TabLine | undefined;
  for (const [index, at] of tabs.entries()) {
    const next = tabs[index + 1];
    const cell = makeLine(paragraph, at + 1, next ?? stop, maker, next === undefined ? mark : '');
    const [usual] = fragmentsOf(paragraph, at, at + 1) as [Fragment];
    const blank = { ...usual.run, level: +paragraph.rtl };
    const least = at > start ? LEAST_GAP * blank.size : 0;
    const tab = ruler.tabs.find((own) => own.at > pen + (own.align === 'left' ? least / 2 : 0) + EPSILON);
    let to = tab ? Math.min(tab.at, ruler.to) - lengthBefore(cell, tab.align, blank.style.lang) : pen + usual.width;
    if (ruler.yields || (tab && tab.align !== 'left')) to = Math.min(to, ruler.to - cell.width);
    to = Math.max(to, pen + (tab?.align === 'left' ? least / 2 : least));
    const sides = [least / 2, cell.end > cell.start ? (LEAST_GAP * blank.size) / 2 : 0];
    fragments.push(...fillGap(blank, tab?.leader ?? '', pen, to, sides, maker));
    const isHeld = tab !== undefined && tab.align !== 'left';
    const fixed = isHeld ? { count: Infinity, end: cell.end } : { count: fragments.length, end: cell.start };
    for (const fragment of cell.fragments) fragments.push(fragment);
    pen = to + (next === undefined ? cell.width : widthOf(cell.fragments));
    line = { ...cell, start, fragments, width: pen - ruler.from, fixed, heldFrom: isHeld ? at : undefined };
  }
  return line as TabLine;
}
