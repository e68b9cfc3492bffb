import { firstWhere, SOFT_HYPHEN } from '../fragments.ts';
import type { Paragraph } from '../paragraphs.ts';

/** A paragraph without the breaks that `hyphenate` gives it. Undefined if it has none. */
export function withWholeWords(paragraph: Paragraph): Paragraph | undefined {
  const { text, runs } = paragraph;
  const isHyphenated = (at: number) => runs[firstWhere(runs, ({ end }) => end >= at)]?.style.lettering?.hyphenate;
  const breaks = paragraph.breaks.filter(
    (at) => at === text.length || text[at - 1] !== SOFT_HYPHEN || !isHyphenated(at),
  );
  return breaks.length < paragraph.breaks.length ? { ...paragraph, breaks } : undefined;
}
