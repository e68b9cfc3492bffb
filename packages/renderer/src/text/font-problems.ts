import { didYouMean, show } from '@deckle/core';
import { listFonts } from './fonts/registry.ts';
import type { ShapedText } from './paragraphs.ts';
import type { Problem } from './text-problems.ts';

const codeOf = (character: string) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;

export function fontProblems({ maker }: ShapedText): Problem[] {
  const problems = [...maker.missingFamilies].map((family): Problem => {
    const near = didYouMean(
      family,
      listFonts().map((font) => font.family),
      3,
    );
    const mend = "Register its file with registerFont, or list it in the deck's fonts.";
    return {
      code: 'font-missing',
      message: `The font ${show(family)} was not found, so another is used.${near} ${mend}`,
    };
  });
  const glyphs = [...maker.missingGlyphs];
  if (!glyphs.length) return problems;
  const named = glyphs.slice(0, 12).map((character) => `${show(character)} (${codeOf(character)})`);
  const more = glyphs.length > named.length ? ` and ${glyphs.length - named.length} more` : '';
  const message = `No font has ${named.join(', ')}${more}, so a box is drawn instead. Register a font that has it.`;
  return [...problems, { code: 'glyph-missing', message }];
}
