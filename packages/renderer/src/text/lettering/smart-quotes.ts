import type { Piece } from '../../style/nodes.ts';
import { byLanguage, editPieces, joinPieces, subtagsOf } from './edit-pieces.ts';

const ENGLISH = '“”‘’';
/** The opening and closing marks, then those of a quotation inside another. */
const MARKS = new Map(
  Object.entries({
    '„“‚‘': 'de cs sk sl is et lt bg',
    '„”«»': 'pl ro',
    '„”»«': 'hu',
    '„”‘’': 'hr sr',
    '«»“”': 'fr es it ca gl eu el pt-pt lv',
    '«»„“': 'ru uk be',
    '«»‹›': 'de-ch de-li fr-ch it-ch fa',
    '«»‘’': 'nb nn no',
    '»«›‹': 'da',
    '””’’': 'sv fi he',
    '”“’‘': 'ar ur',
    '「」『』': 'ja zh-tw zh-hk zh-hant',
    [ENGLISH]: 'es-mx es-us es-419',
  }).flatMap(([marks, languages]) => languages.split(' ').map((language) => [language, marks] as const)),
);

const APOSTROPHE = '’';
const NO_BREAK_SPACE = '\u00A0';
/** An inline element stands for a word. */
const IN_WORD = /[\p{L}\p{N}\p{M}\uFFFC]/u;
const BEFORE_OPENING = /[\s\p{Ps}¿¡]/u;
const AFTER_CLOSING = /[\s\p{Pe},;:!?]/u;
/** Words whose first letters are left out: 'tis, 'em, the '90s, rock 'n' roll, 'ne, 's morgens. */
const CLIPPED = /(?:tis|twas|twere|twill|em|til|cause|bout|n|ne|nen|s|t)(?![\p{L}\p{N}])|\d\ds?(?![\p{L}\p{N}'])/iuy;

interface Opening {
  at: number;
  typed: string;
  /** How many quotations it lies in. */
  depth: number;
}

/** Turns `"` and `'` into the marks of their language. A mark for inches or feet stays as it is. */
export function smartQuotes(pieces: Piece[]): Piece[] {
  const { text, pieceAt } = joinPieces(pieces);
  const edits = new Map<number, string>();
  const open: Opening[] = [];
  const counts: Record<string, number> = {};

  function setMark(at: number, side: 0 | 1, opening: Opening): void {
    const { lang } = pieceAt(opening.at).style;
    const isInner = opening.typed === "'" || opening.depth % 2 === 1;
    const mark = (byLanguage(MARKS, lang) ?? ENGLISH)[side + (isInner ? 2 : 0)] as string;
    const isSpaced = subtagsOf(lang)[0] === 'fr' && '«»‹›'.includes(mark);
    const inside = side ? at - 1 : at + 1;
    const hasSpace = /[ \u00A0\u202F]/.test(text[inside] ?? '');
    if (isSpaced && text[inside] === ' ') edits.set(inside, NO_BREAK_SPACE);
    const space = isSpaced && !hasSpace ? NO_BREAK_SPACE : '';
    edits.set(at, side ? space + mark : mark + space);
  }

  function dropLast(): Opening {
    const last = open.pop() as Opening;
    counts[last.typed] = (counts[last.typed] ?? 0) - 1;
    return last;
  }

  function begin(at: number, typed: string): void {
    // A quotation over several paragraphs opens again in each.
    if (text[at - 1] === '\n') while (open.length) dropLast();
    const opening = { at, typed, depth: open.length };
    open.push(opening);
    counts[typed] = (counts[typed] ?? 0) + 1;
    // A single mark is an apostrophe until its partner comes.
    if (typed === "'") edits.set(at, APOSTROPHE);
    else setMark(at, 0, opening);
  }

  function end(at: number, typed: string): void {
    let opening = dropLast();
    while (opening.typed !== typed) opening = dropLast();
    setMark(opening.at, 0, opening);
    setMark(at, 1, opening);
  }

  for (const { index: at, 0: typed } of text.matchAll(/["']/g)) {
    if (!pieceAt(at).style.lettering?.smartQuotes) continue;
    const [before = ' ', after = ' '] = [text[at - 1], text[at + 1]];
    const isOpen = Boolean(counts[typed]);
    const follows = BEFORE_OPENING.test(before) || open.at(-1)?.at === at - 1;
    const isEmpty = before === typed && follows && !IN_WORD.test(after);
    const opens = !AFTER_CLOSING.test(after) && !isEmpty && (follows || (!IN_WORD.test(before) && IN_WORD.test(after)));
    const isMeasure = /\d/.test(before) && !/\p{L}/u.test(after) && (!isOpen || /\d/.test(after));
    if (isMeasure) continue;
    CLIPPED.lastIndex = at + 1;
    if (typed === "'") {
      if (opens && !CLIPPED.test(text)) begin(at, typed);
      else if (isOpen && !IN_WORD.test(after)) end(at, typed);
      else edits.set(at, APOSTROPHE);
    } else if (isOpen && !(opens && (follows || /[:/]/.test(before)))) end(at, typed);
    else if (follows || !AFTER_CLOSING.test(after)) begin(at, typed);
    else setMark(at, 1, { at, typed, depth: 0 });
  }
  return editPieces(pieces, edits);
}
