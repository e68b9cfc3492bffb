import { DeckleError, type Notice, show, type Warning } from '@deckle/core';
import type { Table, TableRow } from '@deckle/data';
import { isAutomatic } from '../auto/is-automatic.ts';
import type { Deck } from '../define-deck.ts';

const looseTag = (tag: string) => tag.toLowerCase().replaceAll('_', '-');

/** A deck's own spelling of a language, if it has that. */
export const findLanguage = ({ languages = [] }: Deck, asked: string): string | undefined =>
  languages.find((own) => looseTag(own) === looseTag(asked));

/** Decks without `languages`, such as tokens, go with any language. But some deck must have the one that is asked for. */
export function checkLanguages(decks: Deck[], asked: readonly string[] = []): void {
  const wanted = asked.find((lang) => lang !== 'all');
  if (wanted === undefined || decks.some(({ languages }) => languages)) return;
  const mend = decks.some(isAutomatic)
    ? `Give the spreadsheet a column such as "Name (${wanted})" beside "Name". If it has one, make the template your own with "deckle init --from", and list its languages.`
    : `Add languages: ['en', '${wanted}'] to it, with the language of its plain columns first.`;
  throw new DeckleError('deck', `The language ${show(wanted)} is asked for, but the deck has no languages. ${mend}`);
}

/** The languages in which a deck is to be built. Undefined is its base language, in its usual folder. */
export function chooseLanguages(deck: Deck, asked: readonly string[] | undefined): (string | undefined)[] {
  const { languages } = deck;
  if (!asked || !languages) return [undefined];
  const chosen = asked.flatMap((lang) => {
    const found = lang === 'all' ? languages : findLanguage(deck, lang);
    if (found) return found;
    const mend = `Its languages are ${languages.join(', ')}.`;
    throw new DeckleError('deck', `The deck ${show(deck.name)} has no language ${show(lang)}. ${mend}`);
  });
  return [...new Set(chosen)];
}

const untranslated = (message: string): Notice => ({ code: 'untranslated', message, path: '' });

/** Whole columns that a language lacks. */
export function noticeLackingColumns({ label, lacking = [], hasLanguage }: Table, lang: string): Notice[] {
  if (!hasLanguage && !lacking.length)
    return [untranslated(`${label} has no column in ${lang}, so the base text is used. Add such as "Name (${lang})".`)];
  return lacking.map((header) =>
    untranslated(`${label} has no column ${show(`${header} (${lang})`)}, so ${show(header)} is used. Add it.`),
  );
}

export const noticeBlankCells = ({ untranslated: headers = [] }: TableRow): Notice[] =>
  headers.map((header) => untranslated(`${show(header)} is blank, so the base text is used. Fill it in.`));

/** A table as it was read, and after the deck's `rows`. */
type Reshaped = Record<'read' | 'table', Table>;

/** A filter that looks for a word of the base language keeps other rows in a translation. */
export function warnOfOtherRows(own: Reshaped, base: Reshaped, lang: string): Warning[] {
  const numbersOf = ({ rows }: Table) => new Set(rows.map(({ number }) => number));
  const [read, kept, keptInBase] = [numbersOf(base.read), numbersOf(own.table), numbersOf(base.table)];
  const differing = [...numbersOf(own.read)].filter((row) => read.has(row) && kept.has(row) !== keptInBase.has(row));
  if (!differing.length) return [];
  const list = `${differing.length > 1 ? 'rows' : 'row'} ${differing.slice(0, 10).join(', ')}${differing.length > 10 ? ' and more' : ''}`;
  const problem = `The deck's rows keeps other cards in ${lang} than in the base language: ${list} of ${own.read.label}.`;
  const mend = `Filter on a column that is not translated. To leave a card out of one language, give it 0 in "Copies (${lang})".`;
  return [{ code: 'data', path: '', message: `${problem} ${mend}` }];
}
