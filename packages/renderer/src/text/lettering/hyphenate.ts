import { show } from '@deckle/core';
import type { Problem } from '../../finding.ts';
import type { Piece } from '../../style/nodes.ts';
import { editPieces, joinPieces, subtagsOf } from './edit-pieces.ts';
import { type Hyphenator, hyphenatedLanguages, hyphenatorFor } from './patterns.ts';

/** These are not written with hyphens, so a deck that has them among its languages lacks nothing. */
const UNHYPHENATED = ['ja', 'zh', 'ko', 'th', 'lo', 'km', 'my', 'vi', 'ar', 'fa', 'ur', 'he'];
const SHORTEST = 5;
/** The library takes quadratic time over one word, and none is this long. */
const LONGEST = 100;
/** An address, a file's name or a code, where a hyphen would be read as a part of it. */
const LITERAL = /[@_\\]|:\/\/|\p{L}{2}\.\p{Ll}{2}/u;
const WORD = /[\p{L}\p{M}\p{N}\u00AD]+/gu;
const LETTER = /\P{M}\p{M}*/gu;

/** The patterns know only small, composed letters, which may be of another length than those of the word. */
function placesIn(word: string, hyphenator: Hyphenator): number[] {
  const letters = Array.from(word.matchAll(LETTER));
  const plain = letters.map(([letter]) => letter.normalize('NFC').toLowerCase()[0]).join('');
  return hyphenator(plain).map((at) => letters[at]?.index as number);
}

function missingPatterns(lang: string, word: string): Problem {
  const message = `There are no hyphenation patterns for lang=${show(lang)}, so words such as ${show(word)} stay whole. Deckle has ${hyphenatedLanguages().join(', ')}. Correct lang, or set hyphenate={false} and put &shy; where a word may break.`;
  return { code: 'hyphenation-missing', message, words: word };
}

/** Puts a soft hyphen wherever a word may break. A word that has one already is left to its author. */
export function hyphenate(pieces: Piece[], report: (problem: Problem) => void): Piece[] {
  const { text, pieceAt } = joinPieces(pieces);
  const edits = new Map<number, string>();
  const told = new Set<string>();
  for (const { index: from, 0: stretch } of text.matchAll(/\S+/g)) {
    if (LITERAL.test(stretch)) continue;
    for (const { index, 0: word } of stretch.matchAll(WORD)) {
      const start = from + index;
      const { lettering, lang, allow } = pieceAt(start).style;
      if (!lettering?.hyphenate || word.length < SHORTEST || word.length > LONGEST || /[\p{N}\u00AD]/u.test(word))
        continue;
      const hyphenator = hyphenatorFor(lang);
      if (hyphenator) {
        for (const place of placesIn(word, hyphenator)) {
          const last = start + place - 1;
          const { style } = pieceAt(last);
          if (style.lettering?.hyphenate && !style.noWrap) edits.set(last, `${text[last]}\u00AD`);
        }
      } else if (!told.has(lang) && !allow?.includes('hyphenation-missing')) {
        told.add(lang);
        if (!UNHYPHENATED.includes(subtagsOf(lang)[0] as string)) report(missingPatterns(lang, word));
      }
    }
  }
  return editPieces(pieces, edits);
}
