import { show } from '@deckle/core';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import type { Reading } from '../options.ts';

const WESTERN = ['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíñóúüªº', 'áàâãçéêíóôõúªº', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö'];

// chardet knows no Mac code page and needs more text than a deck has, so it only breaks ties between these.
/** For each code page, the letters beyond ASCII of each language that is written in it. */
const ALPHABETS: Record<string, string[]> = {
  'windows-1252': WESTERN,
  macintosh: WESTERN,
  'windows-1250': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'],
  'windows-1254': ['çğıİöşüâ'],
  'windows-1251': ['а-яё', 'а-яєіїґ'],
  'windows-1253': ['ά-ώ'],
  'windows-1255': ['א-ת'],
  'windows-1256': ['ء-ي'],
  shift_jis: ['ぁ-ヿ一-鿿々'],
  gb18030: ['一-鿿'],
  big5: ['一-鿿'],
  'euc-kr': ['가-힣'],
  cp850: WESTERN,
};

/** What text hardly ever holds, though a wrong code page often gives it. */
const ODDITIES = [
  /[^\p{L}\p{ASCII}\u00a0‘’“”„«»–—…•×°€£¥©®™¡¿½¼¾±·§\u3000-\u303f・！-～]/gu,
  /(?<=\p{L})[‘“”„«»•°€£¥©®™¡¿½¼¾±·§](?=\p{L})/gu,
  /(?<=\p{L})[„¡¿§¥£]|(?<!\p{L})[’™](?=\p{L})|(?<=\p{Ll})[–…×](?=\p{Ll})/gu,
  /(?<=\p{Ll})(?!\p{ASCII})\p{Lu}|(?<=\p{Lu})(?!\p{ASCII})\p{Lu}(?=\p{Ll})|(?![\p{ASCII}ß])\p{Ll}(?=\p{Lu})/gu,
  /(?<=[a-zA-Z])(?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}(?=[a-zA-Z])/gu,
  /(?<=[À-ž]{2})[À-ž]|(?<!\p{L})(?![àèéåÀÈÉ])[À-ÖØ-öø-ž](?!\p{L})|(?<=\d)[À-ÖØ-öø-ž]|(?<=\p{L})þ/gu,
];

/** The likeliest code page of text that is not Unicode. No file proves its code page, so this warns. */
export function guessCodePage(bytes: Buffer, { label, warn }: Reading): string {
  const words = bytes
    .toString('latin1', 0, 1e7)
    .split(/[\t\n\r ,;"]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const sample = Buffer.from([...new Set(words)].join(' ').slice(0, 8000), 'latin1');
  const guesses = Object.entries(ALPHABETS).map(([name, alphabets]) => {
    const text = iconv.decode(sample, name);
    return { name, text, oddness: measureOddness(text, alphabets) };
  });
  const least = Math.min(...guesses.map((guess) => guess.oddness));
  const tied = guesses.filter((guess) => guess.oddness === least);
  const [first] = tied as [(typeof tied)[number]];
  const ranked = analyse(sample).flatMap(({ name }) => tied.filter((guess) => guess.name === name.toLowerCase()));
  const { name, text } = ALPHABETS[first.name] === WESTERN ? first : (ranked[0] ?? first);
  const mend = `If that is right, set encoding: "${name}"; if not, name another, or save the file as UTF-8.`;
  warn(`${label} is not UTF-8 and was read as ${name}, which gives ${show(text.slice(0, 40))}. ${mend}`);
  return name;
}

function measureOddness(text: string, alphabets: string[]): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const foreign = alphabets.map((letters) => count(new RegExp(`(?![a-z${letters}])\\p{L}`, 'giu')));
  const broken = count(/[\ufffd\x80-\x9f]/g);
  return ODDITIES.reduce((sum, pattern) => sum + 2 * count(pattern), Math.min(...foreign) + 10 * broken);
}
