import { headerKey, type TabColumn } from '@deckle/data';
import { isHeaderOf } from './headers.ts';

/** Not every code that there is, since most pairs of letters are one: `Effect II` is not in Yi. */
const KNOWN = new Set(
  `af ar be bg bn ca cs cy da de el en eo es et eu fa fi fr ga gl he hi hr hu hy id is it ja ka ko lt lv mk ms nb nl nn no
  pl pt ro ru sk sl sq sr sv sw ta th tr uk ur vi zh`.split(/\s+/),
);
const TAG = '([a-z]{2})(?:[-_]([a-z]{2}|hans|hant|latn|cyrl))?';
const MARKED = new RegExp(`^(.+?)\\s*(?:[([]\\s*|:\\s*)${TAG}\\s*[)\\]]?$`, 'i');
const LOOSE = new RegExp(`^(.+?)[\\s_.-]+${TAG}$`, 'i');

const isText = (stem: string) => isHeaderOf('rules', stem) || isHeaderOf('flavor', stem);

/** The language in which a column seems to be, and the header that it would stand in for. */
function readHeader({ header, cells }: TabColumn) {
  const marked = MARKED.exec(header);
  const [, stem = '', letters = '', region] = marked ?? LOOSE.exec(header) ?? [];
  const code = letters.toLowerCase();
  const filled = cells.filter(({ text }) => text.trim());
  // `Cost (pt)` holds points, and `Card ID` and `Card no` are neither Indonesian nor Norwegian.
  const isWords = filled.filter(({ text }) => !/\p{L}{2}|\P{ASCII}/u.test(text)).length <= filled.length / 2;
  const isPlausible = isText(stem) || (!['id', 'no'].includes(code) && (marked || isHeaderOf('title', stem)));
  if (!KNOWN.has(code) || !isWords || !isPlausible) return [];
  return [{ stem: headerKey(stem), language: String(new Intl.Locale(region ? `${code}-${region}` : code)) }];
}

/**
 * The languages that a tab's headers name, with the base first. Plain columns are taken to be in English,
 * or, where that is one of their translations, in `und`, the code for an unknown language.
 */
export function findLanguages(columns: TabColumn[]): string[] | undefined {
  const all = columns.flatMap(readHeader);
  const hasPlain = (stem: string) => columns.some(({ header }) => headerKey(header) === stem);
  const found = all.filter(
    ({ stem, language }) => hasPlain(stem) || all.some((other) => other.stem === stem && other.language !== language),
  );
  if (!found.length) return undefined;
  const languages = found.map(({ language }) => language);
  const base = found.find(({ stem }) => !hasPlain(stem))?.language ?? (languages.includes('en') ? 'und' : 'en');
  return [...new Set([base, ...languages])];
}
