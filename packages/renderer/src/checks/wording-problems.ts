import { show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import { rounded, stretchOf } from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { alphaOf } from '../style/color.ts';
import { pt, SMALLEST_PRINT } from '../style/length.ts';
import type { TextNode } from '../style/nodes.ts';
import type { PlacedFragment } from '../text/place-text.ts';

/** What JavaScript prints for a value that is missing, or is no text. */
const LEAKED = /undefined|\[object \w+\]|Invalid Date|(?<!\p{L})(?:NaN(?!\p{Ll})|null(?!\p{L}| and void))/u;
/** In these, "null" is the word for zero. */
const COUNTS_FROM_NULL = /^(?:de|et|nb|nn|no)\b/i;

function leakedValue({ pieces }: TextNode): Problem[] {
  return pieces
    .flatMap(({ text: printed, typed: text = printed, style }): Problem[] => {
      const [words] = LEAKED.exec(text) ?? [];
      if (!words || style.allow?.includes('stray-markup') || (words === 'null' && COUNTS_FROM_NULL.test(style.lang)))
        return [];
      const index = text.search(LEAKED);
      const around = show(text.slice(Math.max(0, index - 20), index + 40));
      const message = `The text has ${show(words)} in ${around}, which is what a missing or wrong value prints. Check the prop and the cell that it comes from.`;
      return [{ code: 'stray-markup', message, words }];
    })
    .slice(0, 1);
}

const wordsOf = ({ word, text }: PlacedFragment) => word ?? text.trim();

/** What is wrong with a text wherever it lies: its size in print, letters with no paint, or a value that leaked into it. */
export function wordingProblems({ box: { node, text: block }, matrix }: Visit): Problem[] {
  if (node.kind !== 'text' || !block) return [];
  const problems = leakedValue(node);
  const scale = block.scale * stretchOf(matrix)[node.vertical ? 0 : 1];
  const letters = block.fragments.filter(({ run, text }) => !run.inline && text.trim());
  const small = letters.find(
    ({ run: { style } }) => style.font.size * scale < SMALLEST_PRINT - 0.01 && !style.allow?.includes('small-text'),
  );
  if (small && scale) {
    const size = Math.min(3.9, rounded((small.run.style.font.size * scale) / pt(1)));
    const message = `${show(wordsOf(small))} prints at ${size}pt, and text below 4pt cannot be read. Make it larger. A bare number is in units of 1/300 inch: for points, write such as "8pt".`;
    problems.push({ code: 'small-text', message, words: wordsOf(small) });
  }
  const clear = letters.find(
    ({ run: { style } }) =>
      typeof style.fill === 'string' && !alphaOf(style.fill) && !style.allow?.includes('low-contrast'),
  );
  if (clear && !node.outline) {
    const message = `${show(wordsOf(clear))} is wholly transparent, so it is not seen. Give it a colour, or opacity={0} if it only keeps room.`;
    problems.push({ code: 'low-contrast', message, words: wordsOf(clear) });
  }
  return problems;
}
