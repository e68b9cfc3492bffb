// A card's key comes from its name, so an edit may change it. This keeps the right card open when it does.
import type { CardEntry, Catalog } from '../../protocol.ts';
import { renamePictures } from '../pictures.ts';
import { type State, state } from '../state.ts';
import { tell } from '../toasts.tsx';
import { draftAt, type Place } from './drafts.ts';

let awaited: (Place & { after: number; isNew: boolean }) | undefined;

/** Goes to a row, or the nearest, once a version later than `after` has come. */
export function goToRow(place: NonNullable<typeof awaited>): void {
  awaited = place;
}

export const cardsAt = ({ decks, cards }: Catalog, { deck, row }: Place): CardEntry[] =>
  cards.filter((card) => card.row === row && decks[card.deck]?.name === deck);

function followOpenCard(next: Catalog): string | undefined {
  const { catalog, opened } = state;
  const card = catalog.cards.find(({ key }) => key === opened);
  if (!card?.row) return opened;
  const place = { deck: catalog.decks[card.deck]?.name ?? '', row: card.row };
  const inRow = cardsAt(next, place);
  if (inRow.some(({ key }) => key === opened)) return opened;
  const wasSaved = (draftAt(place)?.after ?? 0) >= catalog.version;
  const isRenamed = next.cards.length === catalog.cards.length && !next.cards.some(({ key }) => key === opened);
  if (!wasSaved && !isRenamed) return opened;
  const key = inRow[cardsAt(catalog, place).indexOf(card)]?.key;
  if (key) renamePictures(card.key, key);
  else if (wasSaved) tell(`Row ${card.row} makes no card now. It is still in the grid.`);
  return key;
}

/** What else changes in the state when a catalog comes. */
export function followCatalog(next: Catalog): Partial<State> {
  if (!awaited || next.version <= awaited.after) return { opened: state.opened && followOpenCard(next) };
  const { deck, row, isNew } = awaited;
  awaited = undefined;
  const own = next.cards.filter((card) => next.decks[card.deck]?.name === deck);
  const card =
    own.find((card) => card.row === row) ?? (isNew ? undefined : (own.find((card) => card.row > row) ?? own.at(-1)));
  const opens = state.view === 'cards' && (state.opened || (isNew && !state.isGrid));
  const fresh = isNew ? { newRow: { deck, row }, panel: 'card', search: '', onlyProblems: false } : {};
  return { ...fresh, gridRow: { deck, row }, opened: opens ? card?.key : undefined };
}
