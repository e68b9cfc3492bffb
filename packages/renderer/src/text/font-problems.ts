import { didYouMean, show } from '@deckle/core';
import { drawsOtherwise } from './fonts/clashes.ts';
import type { Face } from './fonts/face.ts';
import { covers } from './fonts/font-stack.ts';
import { listFonts } from './fonts/registry.ts';
import type { ShapedText } from './paragraphs.ts';
import type { Problem } from './text-problems.ts';

const codeOf = (character: string) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;

function missingProblems({ maker }: ShapedText): Problem[] {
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

/** A notice and no warning, since a program may register one font over another on purpose. */
function clashProblem(family: string, used: Face, lost: Face): Problem {
  const oneFile = used.path === lost.path;
  const [first, second] = [used, lost].map(({ path, names }) => (oneFile ? `${show(names?.[0])} in ${path}` : path));
  const mend =
    oneFile && used.names?.[0] !== lost.names?.[0]
      ? 'Register the collection without a family, so that each font keeps its own name.'
      : "Remove one, or give it a name of its own: registerFont(path, { family }), or { src, family } in the deck's fonts.";
  return {
    code: 'font-clash',
    message: `Two different fonts have the name ${show(family)} and one weight and style, so ${first} is used and ${second} is not. ${mend}`,
  };
}

/** Where the text has a character that a font of the same name, weight and style would have drawn otherwise. */
function clashProblems({ paragraphs, maker }: ShapedText): Problem[] {
  const problems = new Map<Face, Problem>();
  for (const { text, runs } of paragraphs) {
    for (const { face, style, typeface, inline, start, end } of runs) {
      if (!face.path || face.system || inline) continue;
      const { family, faces } = maker.stackOf(style).rivalsOf(face);
      if (!faces.length) continue;
      const characters = [...new Set(text.slice(start, end).match(/[^\s\p{Default_Ignorable_Code_Point}]/gu))];
      for (const rival of faces) {
        const differs = (character: string) =>
          covers(rival, character) && covers(face, character) && drawsOtherwise(rival, typeface, character);
        if (!problems.has(rival) && characters.some(differs)) problems.set(rival, clashProblem(family, face, rival));
      }
    }
  }
  return [...problems.values()];
}

export const fontProblems = (text: ShapedText): Problem[] => [...missingProblems(text), ...clashProblems(text)];
