// What stands before a paragraph's first line: the marker of a list's item, or a drop cap.
import { largest } from '../../geometry.ts';
import type { List } from '../../style/text-flow.ts';
import type { Lead } from '../break-lines.ts';
import { type Fragment, firstWhere, fragmentsOf, trimEnd, widthOf } from '../fragments.ts';
import { measureInk } from '../measure-ink.ts';
import type { Paragraph } from '../paragraphs.ts';
import type { Run } from '../runs.ts';

/** In ems of the text. */
const AFTER_MARKER = 0.45;
const AFTER_CAP = 0.22;

export interface ListPlace {
  /** Of every line. */
  indent: number;
  lead?: Lead;
}

/** The items of a list share an indent, which its widest marker sets. Numbers line up at their ends. */
export function placeLists(paragraphs: Paragraph[]): Map<Paragraph, ListPlace> {
  const columns = new Map<List, number>();
  const items = paragraphs.flatMap((paragraph) => {
    const { list, markerEnd = 0, text } = paragraph;
    if (!list) return [];
    const fragments = fragmentsOf(paragraph, 0, trimEnd(text, 0, markerEnd));
    const width = widthOf(fragments) + AFTER_MARKER * (fragments[0]?.run.size ?? 0);
    columns.set(list, Math.max(width, columns.get(list) ?? 0));
    return { paragraph, list, fragments, width, end: markerEnd };
  });
  const indentOf = (list?: List): number => (list ? (columns.get(list) ?? 0) + indentOf(list.parent) : 0);
  return new Map(
    items.map(({ paragraph, list, fragments, width, end }) => {
      const distance = list.numbered ? width : (columns.get(list) as number);
      return [paragraph, { indent: indentOf(list), lead: end ? { fragments, end, distance, drop: 0 } : undefined }];
    }),
  );
}

export interface DropCap {
  paragraph: Paragraph;
  lead: Lead;
  /** The room that it takes from each line beside it. */
  width: number;
  /** How far its ink reaches from the first line's baseline. */
  above: number;
  below: number;
}

/** A letter or a whole number, with the quotation mark before it. */
const INITIAL = /^(?:\p{P}{1,3}[ \u00A0\u202F]?)?(\p{L}|\p{N}{1,4})/u;

function enlarged({ run, text, width }: Fragment, by: number): Fragment {
  const { style } = run;
  const font = { ...style.font, size: style.font.size * by };
  // Its background, if it has one, must not be as high as a line of that size.
  return {
    text,
    width: width * by,
    run: { ...run, size: run.size * by, style: { ...style, font, lineHeight: { share: 0.8 } } },
  };
}

const inkOf = ({ run: { typeface, spacing, rtl }, text }: Fragment) => measureInk(text, { typeface, spacing, rtl });

/** The first letter, grown to reach from the top of the capitals down to a baseline `drop` below the first. */
export function makeDropCap(paragraphs: Paragraph[], drop: number, em: number): DropCap | undefined {
  const paragraph = paragraphs.find(({ text }) => text.trim());
  const [found, letter = ''] = (paragraph && !paragraph.list && INITIAL.exec(paragraph.text)) || [];
  if (!paragraph || !found) return undefined;
  const { clusters, text, rtl } = paragraph;
  const letterEnd = clusters[firstWhere(clusters, (at) => at >= found.length)] as number;
  const capEnd = letterEnd + (/['’]/.test(text[letterEnd] ?? '') ? 1 : 0);
  const small = fragmentsOf(paragraph, 0, capEnd);
  const main = small.findLast(({ run }) => run.start < letterEnd) as Fragment;
  const { metrics, size, style }: Run = main.run;
  const isCased = /\d/.test(letter) || letter.toLowerCase() !== letter.toUpperCase();
  const tall = isCased ? metrics.capHeight : Math.max(metrics.capHeight, inkOf(main).height);
  // The letters of other scripts may hang below their baseline, and are lifted onto the line.
  const hangs = isCased ? 0 : Math.max(0, inkOf(main).y + inkOf(main).height);
  const by = (metrics.capHeight * em + drop) / (tall * (isCased ? size : style.font.size));
  const fragments = small.map((fragment) => enlarged(fragment, by));
  const sunk = drop - hangs * size * by;

  const inks = fragments.map((fragment) => {
    const { x, y, width, height } = inkOf(fragment);
    const { size: own } = fragment.run;
    const sides = [x * own, fragment.width - (x + width) * own];
    return { above: -y * own, below: (y + height) * own, outer: sides[+rtl] as number, inner: sides[+!rtl] as number };
  });
  // At this size the room beside a letter shows, so its ink is set flush.
  const [outer, inner] = [inks[0]?.outer ?? 0, inks.at(-1)?.inner ?? 0];
  const end = capEnd + (/^[ \u00AD]*/.exec(text.slice(capEnd, capEnd + 20))?.[0].length ?? 0);
  const width = widthOf(fragments) - outer - inner + em * (AFTER_CAP + (text[capEnd] === ' ' ? 0.1 : 0));
  return {
    paragraph,
    lead: { fragments, end, distance: width + outer, drop: sunk, staysPut: true },
    width,
    above: largest(inks, ({ above }) => above) - sunk,
    below: largest(inks, ({ below }) => below) + sunk,
  };
}
