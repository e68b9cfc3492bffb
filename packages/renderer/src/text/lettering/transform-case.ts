import type { Piece } from '../../style/nodes.ts';
import { subtagsOf, withText } from './edit-pieces.ts';

/** Those with rules of their own. Any other tag, which may not even be valid, takes the usual ones. */
const SPECIAL = ['tr', 'az', 'lt', 'el', 'hy'];
/** A letter that follows no part of a word. An apostrophe inside one does not end it. */
const FIRST_LETTER = /(?<![\p{L}\p{N}\p{M}\u00AD\uFFFC]['’]?)(?:ij|\p{Ll})/gu;
const DIGRAPHS: Record<string, string> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ' };
/** Enough of the text on each side to tell where a word starts and ends. */
const CONTEXT = 4;

function capital(letters: string, language: string, locale: string): string {
  if (letters === 'ij' && language === 'nl') return 'IJ';
  // Georgian has no capitals at the start of a word, and Greek keeps its accent there.
  if (/\p{Script=Georgian}/u.test(letters)) return letters;
  const [first = '', ...rest] = DIGRAPHS[letters] ?? letters.toLocaleUpperCase(locale === 'el' ? 'en' : locale);
  return letters === 'ij' ? `${first}j` : first + rest.join('').toLowerCase();
}

function transform({ text, style }: Piece, before: string, after: string): string {
  const [language = ''] = subtagsOf(style.lang);
  const locale = SPECIAL.includes(language) ? language : 'en';
  switch (style.lettering?.textTransform) {
    case 'uppercase':
      return text.toLocaleUpperCase(locale);
    case 'lowercase': {
      // A sigma has another form at the end of a word, which may lie in the next piece.
      const [head, tail] = [/\p{L}\u00AD?$/u.test(before) ? 'a' : ' ', /^\u00AD?\p{L}/u.test(after) ? 'a' : ' '];
      return (head + text + tail).toLocaleLowerCase(locale).slice(1, -1);
    }
    case 'capitalize':
      return (before + text)
        .replace(FIRST_LETTER, (letters, at) => (at < before.length ? letters : capital(letters, language, locale)))
        .slice(before.length);
    default:
      return text;
  }
}

/** Sets each piece in the case that its style asks for. */
export function transformCase(pieces: Piece[]): Piece[] {
  let before = '';
  return pieces.map((piece, index) => {
    // A list's "a." and "A." are different numberings.
    const text = piece.isMarker
      ? piece.text
      : transform(piece, before, pieces[index + 1]?.text.slice(0, CONTEXT) ?? '');
    before = (before + piece.text).slice(-CONTEXT);
    return withText(piece, text);
  });
}
