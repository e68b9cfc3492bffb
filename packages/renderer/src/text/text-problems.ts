import { show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import { EPSILON, type Pair, rounded } from '../geometry.ts';
import { pt, toUnits } from '../style/length.ts';
import type { TextNode } from '../style/nodes.ts';
import { type Line, lineText } from './break-lines.ts';
import type { ShapedText } from './paragraphs.ts';
import { lengthOf, offsetIn, type Setting } from './set-text.ts';

export type { Problem };

/** Of a long passage, its start and its end. */
const quote = (words: string) =>
  JSON.stringify(words.length > 200 ? `${words.slice(0, 120)} … ${words.slice(-60)}` : words);

/** The words from a point to the end. */
function wordsFrom({ paragraphs }: ShapedText, line: Setting['lines'][number], at: number): string {
  const rest = paragraphs.slice(paragraphs.indexOf(line.paragraph) + 1).map(({ text }) => text);
  return quote([line.paragraph.text.slice(at), ...rest].join(' ').replaceAll('\u00AD', '').trim());
}

/** The part of a line's height that its letters leave empty. */
export const leadingOf = ({ style: { lineHeight, font } }: TextNode): number =>
  Math.max(0, toUnits(lineHeight, font.size) - font.size);

const isFilled = ({ start, end, lead }: Line) => end > start || lead !== undefined;

/** `room` runs along the lines, then across them. */
export function overflowProblems(text: ShapedText, setting: Setting, node: TextNode, room: Pair): Problem[] {
  const { lines, scale } = setting;
  const size = rounded((node.style.font.size * scale) / pt(1));
  const mend = node.shrinks
    ? `It is already at its minFontSize, ${size}pt: shorten it, or give it more room.`
    : 'Shorten it, give it more room, or set fit="shrink".';
  const [long, deep] = node.vertical ? ['tall', 'wide'] : ['wide', 'tall'];
  const messages: string[] = [];

  const last = lines.at(-1);
  if (setting.cut && last && !node.truncate)
    messages.push(
      `The text needs more than maxLines={${node.maxLines}}, and loses ${wordsFrom(text, last, last.end)}. ${mend} If the ellipsis is meant, set truncate.`,
    );

  const slack =
    node.align[1] === 0.5 && lines.length === 1 && !node.shrinks && !lines[0]?.lead?.drop ? leadingOf(node) : 0;
  const spare = room[1] - setting.height * scale;
  const spilt = lines.find((line) => line.spilt && isFilled(line));
  if (spilt)
    messages.push(
      `The text is too long for the contour of its ${setting.area?.name}; ${wordsFrom(text, spilt, spilt.lead ? 0 : spilt.start)} does not fit. ${mend}`,
    );
  else if (lines.some((line) => isFilled(line) && line.bottom * scale > room[1] + slack + EPSILON)) {
    // The lines are aligned as a block, so they may stick out at its start, at its end or at both.
    const offset = offsetIn(setting, node, room[1]);
    const filled = lines.filter(isFilled);
    const before = filled.filter((line) => offset + line.top * scale < -EPSILON);
    const after = filled.find((line) => !before.includes(line) && offset + line.bottom * scale > room[1] + EPSILON);
    const outside = [
      ...(before.length || !after
        ? [quote((before.length ? before : filled.slice(0, 1)).map(lineText).join(' '))]
        : []),
      ...(after ? [wordsFrom(text, after, after.lead ? 0 : after.start)] : []),
    ];
    messages.push(
      `The text is ${rounded(-spare)} units too ${deep} for its box of ${rounded(room[1])}; ${outside.join(' and ')} ${outside.length > 1 ? 'do' : 'does'} not fit. ${mend}`,
    );
  }
  const beyond = lines.find((line) => lengthOf(line) * scale > room[0] + EPSILON);
  if (beyond) {
    const excess = rounded(setting.width * scale - room[0]);
    messages.push(
      `The text is ${excess} units too ${long} for its box of ${rounded(room[0])}; ${show(lineText(beyond))} does not fit. ${mend}`,
    );
  }
  return messages.length ? [{ code: 'text-overflow', message: messages.join(' ') }] : [];
}

const IN_WORD = /[\p{L}\p{N}]/u;

/** A word that was broken only for want of room. A row of icons, or words that are to keep together, is none. */
export function splitProblems({ lines }: Setting, node: TextNode): Problem[] {
  const line = lines.find(({ splitsWord, paragraph: { text }, end, fragments }) => {
    const sides = text.slice(end - 1, end + 1);
    return (
      splitsWord &&
      !/\s|\u00AD/.test(sides) &&
      IN_WORD.test(sides) &&
      !fragments.at(-1)?.run.style.allow?.includes('word-split')
    );
  });
  if (!line) return [];
  const { text } = line.paragraph;
  const head = text
    .slice(Math.max(0, line.end - 60), line.end)
    .split(/\s/)
    .at(-1);
  const [tail] = text.slice(line.end, line.end + 60).split(/\s/);
  const mend = node.shrinks ? 'Give it more room, or lower minFontSize.' : 'Give it more room, or set fit="shrink".';
  const message = `${show(`${head}${tail}`)} is longer than its line, so it is broken after ${show(head)}. ${mend}`;
  return [{ code: 'word-split', message, words: lineText(line) }];
}
