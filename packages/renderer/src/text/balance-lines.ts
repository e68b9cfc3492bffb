import { breakLines, type Line } from './break-lines.ts';
import type { Paragraph } from './paragraphs.ts';
import type { RunMaker } from './runs.ts';

/** As many lines as the width gives, but of about one length: those of the narrowest width that needs no more. */
export function balanceLines(paragraph: Paragraph, width: number, maker: RunMaker): Line[] {
  let best = [...breakLines(paragraph, width, maker)];
  const { length } = best;
  if (length < 2 || best.some((line) => line.splitsWord)) return best;
  for (let [narrow, wide] = [width / 3, width]; wide - narrow > 1; ) {
    const middle = (narrow + wide) / 2;
    const lines = [...breakLines(paragraph, middle, maker)];
    if (lines.length > length || lines.some((line) => line.splitsWord)) narrow = middle;
    else [best, wide] = [lines, middle];
  }
  return best;
}
