import { breakLines, type Line } from './break-lines.ts';
import { withWholeWords } from './lettering/hyphen-breaks.ts';
import type { Paragraph } from './paragraphs.ts';
import type { RunMaker } from './runs.ts';

/** What `attempt` gives for the narrowest width at which it gives anything. `widest` is its result for `width`. */
export function narrowest<T>(width: number, widest: T, attempt: (width: number) => T | undefined): T {
  let best = widest;
  for (let [narrow, wide] = [width / 3, width]; wide - narrow > 1; ) {
    const middle = (narrow + wide) / 2;
    const found = attempt(middle);
    if (found) [best, wide] = [found, middle];
    else narrow = middle;
  }
  return best;
}

/** As many lines as the width gives, but of about one length: those of the narrowest width that needs no more. */
export function balanceLines(paragraph: Paragraph, width: number, maker: RunMaker): Line[] {
  const best = [...breakLines(paragraph, width, maker)];
  const { length } = best;
  if (length < 2 || best.some((line) => line.splitsWord)) return best;
  // A hyphen is worth a line, but not an even edge.
  const whole = withWholeWords(paragraph);
  const plain = whole && balanceLines(whole, width, maker);
  if (plain && plain.length <= length && !plain.some((line) => line.splitsWord))
    return plain.map((line) => ({ ...line, paragraph }));
  return narrowest(width, best, (narrower) => {
    const lines = [...breakLines(paragraph, narrower, maker)];
    return lines.length > length || lines.some((line) => line.splitsWord) ? undefined : lines;
  });
}
