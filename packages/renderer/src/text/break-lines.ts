import { EPSILON, type Pair } from '../geometry.ts';
import { visualOrder } from './bidi.ts';
import { type Fragment, firstWhere, fragmentOf, fragmentsOf, SOFT_HYPHEN, trimEnd, widthOf } from './fragments.ts';
import { isPoorHyphen } from './lettering/hyphen-breaks.ts';
import type { Paragraph } from './paragraphs.ts';
import type { RunMaker } from './runs.ts';

/** The marker of a list's item, or a drop cap: the start of a paragraph, set apart before its first line. */
export interface Lead {
  fragments: Fragment[];
  /** In the paragraph's text. */
  end: number;
  /** From its own start to that of the line. */
  distance: number;
  /** From the line's baseline down to its own. */
  drop: number;
  /** It does not follow a line that is centred, or set to the far side. */
  staysPut?: boolean;
}

export interface Line {
  paragraph: Paragraph;
  start: number;
  /** Without the spaces that hang. */
  end: number;
  /** A hyphen or an ellipsis that layout adds. */
  suffix?: Fragment;
  fragments: Fragment[];
  width: number;
  /** Ends its paragraph, or the text. */
  last: boolean;
  /** Ends inside a word that is longer than a line. */
  splitsWord?: boolean;
  /** The room that it leaves free on its left and on its right. */
  inset?: Pair;
  lead?: Lead;
  /** Tabs hold this many of its fragments in place, up to here in the text. */
  fixed?: { count: number; end: number };
}

/** A place where a line may end, with the widths of the text since the last such place. */
export interface Stop {
  end: number;
  advance: number;
  /** About what it takes at the end of a line, where its spaces hang. */
  width: number;
  inWord?: boolean;
  /** Begins a word that is longer than a line, which starts on a line of its own. */
  ownLine?: boolean;
}

export function makeLine(paragraph: Paragraph, start: number, stop: number, maker: RunMaker, mark?: string): Line {
  const { text } = paragraph;
  const end = trimEnd(text, start, stop);
  const last = stop === text.length;
  const fragments = fragmentsOf(paragraph, start, end);
  const added = mark ?? (!last && text[stop - 1] === SOFT_HYPHEN ? '-' : undefined);
  const before = fragments.at(-1)?.run;
  const level = mark ? +paragraph.rtl : (before?.level ?? 0);
  const suffix = added ? fragmentOf(maker.extra(added, before?.style ?? paragraph.style, level), added) : undefined;
  if (suffix) fragments.push(suffix);
  // The spacing after the last letter would push a centred line off its centre.
  const final = visualOrder(fragments, ({ run }) => run.level).at(-1)?.run;
  const width = widthOf(fragments) - (final && !final.inline ? final.spacing * final.size : 0);
  return { paragraph, start, end, suffix, fragments, width: Math.max(0, width), last };
}

export function measureStop(paragraph: Paragraph, start: number, end: number): Stop {
  const advance = widthOf(fragmentsOf(paragraph, start, end));
  return { end, advance, width: advance - widthOf(fragmentsOf(paragraph, trimEnd(paragraph.text, start, end), end)) };
}

/** Even inside a word that must break, an icon keeps its number and a letter its punctuation where they fit. */
const CLINGS = /^(?:.[\p{Pe}\p{Pf}.,;:!?\s]|\d\uFFFC|\uFFFC\d)/u;

export function splitWord(paragraph: Paragraph, from: number, to: number, room: number, maker: RunMaker): Stop[] {
  const { clusters, text } = paragraph;
  const stops: Stop[] = [];
  let start = from;
  for (let index = firstWhere(clusters, (end) => end > from); start < to; index++) {
    const end = clusters[index] as number;
    const clings = end < to && CLINGS.test(text.slice(end - 1, end + 1));
    if (clings && makeLine(paragraph, start, clusters[index + 1] as number, maker).width <= room) continue;
    const stop = end < to && trimEnd(text, end, to) === end ? to : end;
    stops.push({ ...measureStop(paragraph, start, stop), inWord: stop < to, ownLine: start === from });
    start = stop;
  }
  return stops;
}

const wordStops = new WeakMap<Paragraph, Stop[]>();

export function wordsOf(paragraph: Paragraph): Stop[] {
  const { breaks } = paragraph;
  const words = wordStops.get(paragraph) ?? breaks.map((end, i) => measureStop(paragraph, breaks[i - 1] ?? 0, end));
  wordStops.set(paragraph, words);
  return words;
}

/** Kerning across a space can make a line a little narrower than its words. */
export const slackOf = ({ runs }: Paragraph, room: number): number =>
  room * 0.02 + (runs[0] ? runs[0].size * (0.2 + Math.abs(runs[0].spacing)) : 0);

function stopsOf(paragraph: Paragraph, room: number, maker: RunMaker): Stop[] {
  const { breaks } = paragraph;
  const words = wordsOf(paragraph);
  // No room at all asks for the narrowest layout that keeps words whole.
  if (room <= EPSILON) return words;
  const isLong = (word: Stop, i: number) =>
    word.width > room / 2 && makeLine(paragraph, breaks[i - 1] ?? 0, word.end, maker).width > room;
  if (!words.some(isLong)) return words;
  return words.flatMap((word, i) =>
    isLong(word, i) ? splitWord(paragraph, breaks[i - 1] ?? 0, word.end, room, maker) : word,
  );
}

/** Fills each line with as much as fits. The widths of words give the estimate, and the line as it is drawn decides. */
export function* breakLines(paragraph: Paragraph, width: number, maker: RunMaker): Generator<Line> {
  const { text } = paragraph;
  const room = width + EPSILON / 2;
  if (room === Infinity || !text) {
    yield makeLine(paragraph, 0, text.length, maker);
    return;
  }
  const stops = stopsOf(paragraph, room, maker);
  const at = (index: number) => stops[index] as Stop;
  const slack = slackOf(paragraph, room);
  const restFits = (from: number) => makeLine(paragraph, from, text.length, maker).width <= room;
  for (let first = 0, start = 0, hyphens = 0; first < stops.length; ) {
    let last = first;
    for (let used = at(first).advance; last + 1 < stops.length && !at(last + 1).ownLine; used += at(++last).advance)
      if (used + at(last + 1).width > room + slack) break;
    let line = makeLine(paragraph, start, at(last).end, maker);
    while (last > first && (line.width > room || isPoorHyphen(paragraph, start, at(last).end, hyphens, restFits)))
      line = makeLine(paragraph, start, at(--last).end, maker);
    yield { ...line, splitsWord: at(last).inWord };
    [first, start, hyphens] = [last + 1, at(last).end, line.suffix ? hyphens + 1 : 0];
  }
}

/** Ends a line in an ellipsis, dropping characters until that fits. */
export function ellipsize(
  line: Line,
  width: number,
  maker: RunMaker,
  make = (end: number, mark: string) => makeLine(line.paragraph, line.start, end, maker, mark),
): Line {
  const { paragraph, start } = line;
  const { clusters } = paragraph;
  let index = firstWhere(clusters, (end) => end >= line.end);
  for (let end = line.end; ; end = Math.max(start, clusters[--index] ?? 0)) {
    const cut = make(end, '…');
    if (cut.width <= width + EPSILON / 2 || end <= start || width <= 0) return { ...cut, last: true };
  }
}

export function lineText({ paragraph, start, end, suffix, lead }: Line): string {
  return paragraph.text.slice(lead ? 0 : start, end).replaceAll(SOFT_HYPHEN, '') + (suffix?.text ?? '');
}
