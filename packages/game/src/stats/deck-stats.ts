import { invalid, optional, readFields, readOptions, readString } from '@deckle/core';
import { type Deck, isDeck, planDeck } from '@deckle/deck';
import { countIcons, countKeywords } from './count-words.ts';
import { compareColumns, describeColumn } from './distributions.ts';
import { findDuplicates } from './find-duplicates.ts';
import { judgeCosts } from './judge-costs.ts';
import { addColumns, findColumn, readColumns, type Sheet } from './read-columns.ts';
import type { Comparison, DeckStats, DeckStatsOptions } from './result.ts';

const isWords = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

function check(deck: unknown, options: unknown): void {
  if (!isDeck(deck)) throw invalid('The deck', deck, 'one deck from defineDeck()');
  const fields = ['cost', 'type', 'compare', 'keywords', 'baseDir'] as const;
  const { cost = [], type, compare = [], keywords = [] } = readFields(options, 'The options', fields);
  if (!isWords([cost].flat())) throw invalid('cost', cost, "a column's name, or a list of them");
  if (type !== false) optional(type, (name) => readString(name, 'type'));
  if (!Array.isArray(compare) || !compare.every((pair) => isWords(pair) && pair.length === 2))
    throw invalid('compare', compare, "a list of pairs of columns, such as [['cost', 'type']]");
  if (!isWords(keywords)) throw invalid('keywords', keywords, 'a list of words');
}

function comparisons(sheet: Sheet, pairs: DeckStatsOptions['compare']): Comparison[] {
  const named = (name: string) => findColumn(sheet.columns, name, sheet.deck);
  if (pairs) return pairs.map(([column, by]) => compareColumns(named(column), named(by), sheet));
  const type = sheet.columns.find(({ role }) => role === 'type');
  const costs = sheet.columns.filter(({ role }) => role === 'cost');
  return type && costs.length ? [compareColumns(addColumns(costs), type, sheet)] : [];
}

/** What a deck's rows say by themselves. It needs no rules, and draws no card. */
export async function deckStats(deck: Deck, options: DeckStatsOptions = {}): Promise<DeckStats> {
  readOptions(() => check(deck, options));
  const plan = await planDeck({ ...deck, fonts: undefined }, { baseDir: options.baseDir });
  // A deck without cards has no columns for the options to name.
  const asked = plan.cards.length ? options : {};
  const sheet = readColumns(plan, asked);
  const { notes, ...costs } = judgeCosts(sheet);
  // What an automatic card leaves out does not matter here, but a column of copies that goes unused does.
  const warnings = plan.warnings.filter(({ code }) => code !== 'unused-column' || deck.copies === undefined);
  return {
    deck: deck.name,
    cards: sheet.cards.length,
    copies: sheet.cards.reduce((sum, { copies }) => sum + copies, 0),
    columns: sheet.columns.map((column) => describeColumn(column, sheet)),
    comparisons: comparisons(sheet, asked.compare),
    icons: countIcons(sheet),
    keywords: countKeywords(sheet, options.keywords ?? []),
    duplicates: findDuplicates(sheet),
    ...costs,
    notes: [...warnings.map(({ message }) => message), ...notes],
  };
}
