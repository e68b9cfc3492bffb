import { DeckleError, didYouMean, type Notice, show, type Warning } from '@deckle/core';
import { headerKey, type Table, type TableRow, withoutMarkup } from '@deckle/data';
import type { Deck } from '../define-deck.ts';
import { columnOf, columnsOf } from './count-copies.ts';

const MOST_LISTED = 10;

/** The text of each row in the deck's `id` column, which may be blank, and what is wrong with those. */
export function readIds(deck: Deck, table: Table, rows: TableRow[]): { ids: string[]; problems: (Warning | Notice)[] } {
  const { id: column = 'id' } = deck;
  const known = columnsOf(table);
  if (!known.some((key) => headerKey(key) === headerKey(column))) {
    if (deck.id === undefined || !rows.length) return { ids: [], problems: [] };
    const mend = didYouMean(column, known) || ` Its columns are ${known.join(', ')}.`;
    throw new DeckleError('deck', `id names the column ${show(column)}, which ${table.label} does not have.${mend}`);
  }
  const ids = rows.map((row) => {
    const value = columnOf(row, column);
    const text = ['string', 'number', 'bigint'].includes(typeof value) ? String(value).trim() : '';
    return deck.richText ? withoutMarkup(text) : text;
  });
  // Cards that `rows` made of one row share its id on purpose.
  const numbers = new Map<string, Set<number>>();
  for (const [index, id] of ids.entries())
    if (id) numbers.set(id, (numbers.get(id) ?? new Set<number>()).add((rows[index] as TableRow).number));
  const doubled = [...numbers].filter(([, { size }]) => size > 1);
  if (!doubled.length) return { ids, problems: [] };
  const list = doubled
    .slice(0, MOST_LISTED)
    .map(([id, of]) => `${show(id)} in rows ${[...of].slice(0, MOST_LISTED).join(', ')}`);
  const more = doubled.length > MOST_LISTED ? `; and ${doubled.length - MOST_LISTED} more` : '';
  const mend = `Give each card its own${deck.id === undefined ? ", or name another column in the deck's id" : ''}.`;
  const message = `The column ${show(column)} of ${table.label} identifies cards, but has ${list.join('; ')}${more}. ${mend}`;
  // A deck that never asked for ids must still pass `--strict`.
  return { ids, problems: [{ code: deck.id === undefined ? 'duplicate-id' : 'data', message, path: '' }] };
}

/** Numbers each repeat, as in `orc`, `orc#2`. */
export function distinctIds(ids: string[]): string[] {
  const [taken, counts] = [new Set(ids), new Map<string, number>()];
  return ids.map((id) => {
    let count = (counts.get(id) ?? 0) + 1;
    while (count > 1 && taken.has(`${id}#${count}`)) count++;
    counts.set(id, count);
    return count === 1 ? id : `${id}#${count}`;
  });
}
