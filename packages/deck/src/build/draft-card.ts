import type { TableRow } from '@deckle/data';
import { isAutomatic } from '../auto/is-automatic.ts';
import { listCards } from './list-cards.ts';
import type { Plan, PlannedCard } from './plan-deck.ts';
import { reshapeRows } from './reshape-rows.ts';

/**
 * The cards that one row would give if it were changed, without planning the others again. It fails as the deck then would.
 * The plan must have been made with `keepsOrigin`.
 */
export async function draftCards(
  { deck, read, limits }: Plan,
  draft: TableRow,
): Promise<Pick<PlannedCard, 'values' | 'cells'>[]> {
  if (!read) return [];
  const at = read.rows.findIndex(({ number }) => number === draft.number);
  const row = isAutomatic(deck) ? { ...draft, values: { place: Math.max(0, at), draft: draft.cells } } : draft;
  // The deck's own `rows` may sort or count, so it gets them all.
  const all = deck.rows ? (at < 0 ? [...read.rows, row] : read.rows.with(at, row)) : [row];
  const { rows } = await reshapeRows(deck, { ...read, rows: all });
  const own = { ...read, rows: rows.filter(({ number }) => number === row.number) };
  const { cards } = await listCards({ ...deck, rows: undefined }, own, limits);
  return cards.map(({ row: { values, cells } }) => ({ values, cells }));
}
