import type { Sheet } from './read-columns.ts';
import type { DeckStats, WordStats } from './result.ts';
import { iconsIn, withoutTags, wordsOf } from './words.ts';

/** Bold, or a style of the user's own. Italics are reminders and flavour. */
const MARKED = /<(?!(?:i|em|s|small|sub|sup)\b)([a-z][\w-]*)(?:\s[^<>]*)?>([^<>]{1,40})<\/\1>|\*\*([^*]{1,40})\*\*/gi;
/** `Battlecry:` and `Flying, haste.`, but not `Draw a card.` */
const HEADING = /^(\p{Lu}[\p{L}'’-]*(?: [\p{L}'’-]+)?)(?: \d+)?\s?[:—]/u;
const TERM = /^(\p{L}[\p{L}'’-]*(?: \p{L}[\p{L}'’-]{3,})?)(?: \d+)?$/u;

/** `found` has each card's words, as often as it uses them. */
function count(found: string[][], { cards }: Sheet): WordStats[] {
  const counts = new Map<string, WordStats>();
  cards.forEach(({ copies }, card) => {
    const seen = new Set<string>();
    for (const word of found[card] ?? []) {
      const entry = counts.get(word) ?? { word, cards: 0, copies: 0, uses: 0 };
      counts.set(word, entry);
      entry.uses += copies;
      if (seen.has(word)) continue;
      seen.add(word);
      entry.cards++;
      entry.copies += copies;
    }
  });
  return [...counts.values()].sort((a, b) => b.copies - a.copies || b.uses - a.uses);
}

export function countIcons(sheet: Sheet): DeckStats['icons'] {
  return sheet.columns.flatMap(({ name, role, cells }) => {
    if (role === 'label') return [];
    const found = cells.map(({ text, amount }) =>
      // `3{gold}` in an amount is three of them.
      amount && /\d\s?[x×]?\s?[{[:]/.test(text)
        ? [...amount].flatMap(([part, times]) =>
            iconsIn(part).flatMap((icon) => Array(Math.min(times, 1000)).fill(icon)),
          )
        : iconsIn(text),
    );
    return count(found, sheet).map((entry) => ({ ...entry, column: name }));
  });
}

const markedIn = (text: string) =>
  Array.from(text.matchAll(MARKED), ([, , tagged, bold]) =>
    (tagged ?? bold ?? '').replace(/[\s\d\p{Terminal_Punctuation}—]+$/u, '').trim(),
  ).filter((word) => /^\p{L}/u.test(word) && word.split(' ').length <= 3);

/** Terms that stand alone as a sentence, or before a colon. */
const standingIn = (text: string) =>
  withoutTags(text)
    .replace(/\([^()]*\)/g, '')
    .split(/[.;\n]/)
    .flatMap((whole) => {
      const sentence = whole.trim();
      const terms = sentence.split(/,\s*/).map((term) => TERM.exec(term)?.[1] ?? '');
      return HEADING.exec(sentence)?.[1] ?? (/^\p{Lu}/u.test(sentence) && terms.every(Boolean) ? terms : []);
    });

const keyOf = (word: string) => wordsOf(word).join(' ');

export function countKeywords(sheet: Sheet, asked: readonly string[]): WordStats[] {
  const columns = sheet.columns.filter(({ role }) => role !== 'label');
  const cellsOf = (kind: string, card: number) =>
    columns.flatMap((column) => (column.kind === kind && column.cells[card]) || []);
  const texts = sheet.cards.map((_, card) => cellsOf('text', card).map(({ text }) => text));
  const lists = sheet.cards.map((_, card) => cellsOf('list', card).flatMap(({ values }) => values.map(String)));
  const standing = texts.map((own) =>
    own.flatMap(standingIn).map((word) => word.replace(/^./u, (first) => first.toUpperCase())),
  );
  const recurring = count(standing, sheet).flatMap(({ word, cards }) => (cards > 1 ? word : []));

  const spellings = new Map<string, string>();
  for (const word of [...asked, ...lists.flat(), ...texts.flat().flatMap(markedIn), ...recurring])
    if (keyOf(word) && !spellings.has(keyOf(word))) spellings.set(keyOf(word), word);
  const spell = (key: string) => spellings.get(key.replace(/s$/, '')) ?? spellings.get(key);
  const lengths = [...new Set(Array.from(spellings.keys(), (key) => key.split(' ').length))];
  const keywordsIn = (text: string) =>
    wordsOf(text).flatMap((_, from, words) =>
      lengths.flatMap(
        (length) => (from + length <= words.length && spell(words.slice(from, from + length).join(' '))) || [],
      ),
    );
  const found = texts.map((own, card) => [
    ...own.flatMap(keywordsIn),
    ...(lists[card] ?? []).flatMap((word) => spell(keyOf(word)) ?? []),
  ]);
  const counts = count(found, sheet);
  const unused = asked.filter((word) => !counts.some((entry) => entry.word === spell(keyOf(word))));
  return [...counts, ...unused.map((word) => ({ word, cards: 0, copies: 0, uses: 0 }))];
}
