// What `deckle balance` leaves for the studio, beside its page.
import { DeckleError, hashBytes, isRecord, show } from '@deckle/core';
import type { Plan, PlannedCard } from '@deckle/deck';
import type { Balance } from '@deckle/game';

export const STORED_BALANCE = 'balance.json';

const [FORMAT, VERSION] = ['deckle-balance', 1];

export interface PlayedCard {
  deck: string;
  id: string;
  name: string;
  row: number;
  /** Of its cells, to tell whether they have changed since. */
  hash: string;
}

export interface StoredBalance {
  format: string;
  version: number;
  /** When the run ended, as ISO 8601. */
  made: string;
  cards: PlayedCard[];
  result: Balance;
}

/** Neither the order of the columns nor a new, blank one changes it. */
export function hashCells({ cells }: PlannedCard): string {
  const filled = Object.entries(cells).filter(([, value]) => (value ?? '') !== '');
  const texts = filled.map(([key, value]) => [key, typeof value === 'object' ? show(value) : String(value)]);
  return hashBytes(JSON.stringify(texts.sort())).slice(0, 16);
}

export const storedBalanceOf = (result: Balance, plans: Plan[]): StoredBalance => ({
  format: FORMAT,
  version: VERSION,
  made: new Date().toISOString(),
  cards: plans.flatMap(({ deck, cards }) =>
    cards.map((card) => ({ deck: deck.name, id: card.id, name: card.title, row: card.row, hash: hashCells(card) })),
  ),
  result,
});

const isListOf = (list: unknown, types: Record<string, string>) =>
  Array.isArray(list) &&
  list.every((item) => isRecord(item) && Object.entries(types).every(([key, type]) => typeof item[key] === type));

/** It checks all that an edit may rest on. `label` names the file. */
export function readStoredBalance(text: string, label: string): StoredBalance {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {}
  if (isRecord(stored) && stored.format === FORMAT && Number(stored.version) > VERSION)
    throw new DeckleError('game', `${label} is from a newer Deckle. Update this one, or run deckle balance again.`);
  const card = { deck: 'string', name: 'string', row: 'number' };
  const isWhole =
    isRecord(stored) &&
    stored.format === FORMAT &&
    isRecord(stored.result) &&
    isListOf(stored.cards, { ...card, id: 'string', hash: 'string' }) &&
    isListOf(stored.result.cards, card) &&
    isListOf(stored.result.suggestions, { ...card, column: 'string', from: 'number', to: 'number' });
  if (isWhole) return stored as StoredBalance;
  throw new DeckleError('game', `${label} is damaged, or is no balance report. Run deckle balance again.`);
}
