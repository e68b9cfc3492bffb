// Which of the places that `hyphenate` offers a line should end at.

import { firstWhere, SOFT_HYPHEN } from '../fragments.ts';
import type { Paragraph } from '../paragraphs.ts';

const MOST_IN_A_ROW = 2;
/** No word has more, and one that pretends to must not cost quadratic time. */
const MOST_SYLLABLES = 50;

function isHyphenated({ text, runs }: Paragraph, at: number): boolean {
  if (at === text.length || text[at - 1] !== SOFT_HYPHEN) return false;
  return Boolean(runs[firstWhere(runs, ({ end }) => end >= at)]?.style.lettering?.hyphenate);
}

/** A paragraph without the breaks that `hyphenate` gives it. Undefined if it has none. */
export function withWholeWords(paragraph: Paragraph): Paragraph | undefined {
  const breaks = paragraph.breaks.filter((at) => !isHyphenated(paragraph, at));
  return breaks.length < paragraph.breaks.length ? { ...paragraph, breaks } : undefined;
}

/**
 * A line from `start` had better end before `end`, and can. `above` lines in a row before it end in a hyphen, and
 * `restFits` tells whether the paragraph from a place on fits in one line.
 */
export function isPoorHyphen(
  paragraph: Paragraph,
  start: number,
  end: number,
  above: number,
  restFits: (from: number) => boolean,
): boolean {
  if (!isHyphenated(paragraph, end)) return false;
  const { breaks } = paragraph;
  const index = firstWhere(breaks, (at) => at >= end);
  const earlier = breaks.slice(
    firstWhere(breaks, (at) => at > start),
    index,
  );
  const wordStart = earlier.findLast((at) => !isHyphenated(paragraph, at));
  if (wordStart !== undefined && above >= MOST_IN_A_ROW) return true;
  const syllablesLeft = breaks.length - 1 - index;
  if (syllablesLeft > MOST_SYLLABLES || !breaks.slice(index, -1).every((at) => isHyphenated(paragraph, at)))
    return false;
  // The last word goes down whole. If it is too long for that, more than its last syllable does.
  if (wordStart !== undefined && restFits(wordStart)) return true;
  const before = earlier.at(-1);
  return syllablesLeft === 1 && before !== undefined && restFits(before);
}
