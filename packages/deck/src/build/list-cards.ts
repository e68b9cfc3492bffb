// Rows become cards: counted, named and identified.
import { distinctNames, type Limits, limitError, type Notice, safeName } from '@deckle/core';
import { type Table, type TableRow, withoutMarkup } from '@deckle/data';
import type { Deck } from '../define-deck.ts';
import { columnOf, countCopies, noticeUnusedCopies } from './count-copies.ts';
import { distinctIds, readIds } from './identify-cards.ts';
import { noticeBlankCells } from './languages.ts';
import { reshapeRows } from './reshape-rows.ts';

export interface PlannedCard extends Pick<TableRow, 'values' | 'cells'> {
  /** Safe as a file name, and distinct within its deck. */
  name: string;
  /** As the data gives it, for people to read. */
  title: string;
  /** What stays when its name and place change: its cell in the deck's `id` column, else its name. Distinct too. */
  id: string;
  /** The id is from that column, and no other card has it there. */
  hasOwnId: boolean;
  /** Its place among the plan's cards. */
  index: number;
  /** About its row. */
  notices: Notice[];
  /** As the spreadsheet shows it. 0 for one that the deck's `rows` added. */
  row: number;
  /** At least 1. */
  copies: number;
}

export const textOf = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';

/** The cards of one language, each with a `place` by which the other languages know it. */
export async function listCards(deck: Deck, read: Table, limits: Limits) {
  const table = await reshapeRows(deck, read);
  if (table.rows.length > limits.rows)
    throw limitError('rows', limits, `The deck's rows gives ${table.rows.length} rows`);
  // A name in bold is the same name.
  const nameOf = (value: unknown) => (deck.richText ? withoutMarkup(textOf(value)) : textOf(value));
  const warnings = [...table.warnings, ...noticeUnusedCopies(deck, table)];
  const counts = countCopies(deck, table, limits, warnings);
  const places = distinctIds(table.rows.map(({ number }) => String(number)));
  const kept = table.rows.flatMap((row, index) => (counts[index] ? { row, index } : []));
  const { ids, problems } = readIds(
    deck,
    table,
    kept.map(({ row }) => row),
  );
  const cards = kept.map(({ row, index }, at) => {
    const title = nameOf(columnOf(row, 'name')) || nameOf(columnOf(row, 'title'));
    const wanted = nameOf(deck.fileName?.(row.values as never));
    const name = safeName(wanted) || safeName(title) || String(row.number || 'added');
    const [place, copies] = [places[index] as string, counts[index] as number];
    return { place, name, title: title || wanted || name, id: ids[at] ?? '', copies, row };
  });
  if (!cards.length) {
    const cause =
      read.rows.length && !table.rows.length
        ? "the deck's rows leaves none"
        : table.rows.length || table.skipped
          ? 'every row has 0 copies'
          : 'it has no rows';
    warnings.push({ code: 'data', path: '', message: `${table.label} gives no cards: ${cause}.` });
  }
  return { read, table, cards, warnings: [...warnings, ...problems] };
}

type Listed = Awaited<ReturnType<typeof listCards>>;

/** Names and ids are those of the base language, so that files match from one language to the next. */
export function nameCards(own: Listed, base: Listed): PlannedCard[] {
  const all = [...base.cards];
  const ranks = new Map(all.map(({ place }, rank) => [place, rank]));
  for (const card of own.cards) if (!ranks.has(card.place)) ranks.set(card.place, all.push(card) - 1);
  const names = distinctNames(all.map(({ name }) => name));
  const given = all.map(({ id }, rank) => id || (names[rank] as string));
  const ids = distinctIds(given);
  const doubled = new Set(given.filter((id, rank) => id !== ids[rank]));
  return own.cards.map(({ place, title, copies, row }, index) => {
    const rank = ranks.get(place) as number;
    const [name, id] = [names[rank] as string, ids[rank] as string];
    const hasOwnId = all[rank]?.id === id && !doubled.has(id);
    const { number, values, cells } = row;
    return { name, title, id, hasOwnId, index, row: number, copies, values, cells, notices: noticeBlankCells(row) };
  });
}
