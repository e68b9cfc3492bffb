// A balance report against the deck as it is now.
import { show } from '@deckle/core';
import { checkWritable, type EditSource, headerKey, parseNumber } from '@deckle/data';
import type { Plan, PlannedCard } from '@deckle/deck';
import type { Suggestion } from '@deckle/game';
import { hashCells, type StoredBalance } from '../../report/stored-balance.ts';
import { keyOf } from '../child/load-project.ts';
import type { Standing, SuggestionNow } from './protocol.ts';

interface Found {
  plan: Plan;
  card: PlannedCard;
  isChanged: boolean;
}

type Named = Pick<Suggestion, 'deck' | 'name' | 'row'>;

export const sourceOf = ({ deck, baseDir, limits }: Plan): EditSource => ({ ...(deck as EditSource), baseDir, limits });

/** Finds a card of the report by its id, since rows may have been added or sorted. */
export function cardFinder({ cards }: StoredBalance, plans: Plan[]): (named: Named) => Found | undefined {
  const key = (...parts: unknown[]) => JSON.stringify(parts);
  const played = new Map(cards.map((card) => [key(card.deck, card.name, card.row), card]));
  const now = new Map(
    plans.flatMap((plan) => plan.cards.map((card) => [key(plan.deck.name, card.id), { plan, card }])),
  );
  const uses = new Map<string, number>();
  for (const { deck, name } of cards) uses.set(key(deck, name), (uses.get(key(deck, name)) ?? 0) + 1);
  return ({ deck, name, row }) => {
    const was = played.get(key(deck, name, row));
    const found = was && now.get(key(deck, was.id));
    if (!was || !found) return undefined;
    const isChanged = hashCells(found.card) !== was.hash;
    // Namesakes are numbered by their order, so one that has moved and changed may be another.
    const isDoubtful = !found.card.hasOwnId && uses.get(key(deck, name)) !== 1 && found.card.row !== row && isChanged;
    return isDoubtful ? undefined : { ...found, isChanged };
  };
}

export async function judgeSuggestion(suggestion: Suggestion, found: Found | undefined): Promise<SuggestionNow> {
  const { column, from, to } = suggestion;
  if (!found) return { state: 'outdated', note: 'This card is no longer in the deck, or has another name.' };
  const { plan, card, isChanged } = found;
  const value = card.values[column];
  if (value === to) return { state: 'applied' };
  if (value !== from && typeof value !== 'string')
    return {
      state: 'outdated',
      note: `This report is older than the cell, which is now ${value == null ? 'blank' : show(value)}.`,
    };

  const blocked = (note: string) => ({ state: 'blocked' as const, note });
  if (value !== from) return blocked(`Here ${show(column)} is text. Preview the game's own file to apply this.`);
  const cell = Object.entries(card.cells).find(([key]) => headerKey(key) === headerKey(column))?.[1] ?? '';
  const isCell = cell === '' || cell === from || Object.values(parseNumber(String(cell))).includes(from);
  if (!isCell || !card.row) return blocked(`The deck's code works ${show(column)} out, so change it there.`);
  if (plan.cards.some((other) => other !== card && other.row === card.row))
    return blocked(`Row ${card.row} makes several cards, and this would change them all.`);
  const writable = await checkWritable(sourceOf(plan));
  if (!writable.isWritable) return blocked(`${writable.reason} The cell is ${writable.addressOf(card.row, column)}.`);
  return { state: 'ready', note: isChanged ? 'This report is older than other cells of this card.' : undefined };
}

export async function compareReport(stored: StoredBalance, plans: Plan[]): Promise<Standing> {
  const find = cardFinder(stored, plans);
  const found = stored.result.cards.map(find);
  const known = new Set(stored.cards.map((card) => find(card)?.card));
  const decks = new Set(stored.cards.map(({ deck }) => deck));
  return {
    cards: found.map((one) => ({ key: one && keyOf(one.plan, one.card), isChanged: one?.isChanged ?? false })),
    suggestions: await Promise.all(stored.result.suggestions.map((one) => judgeSuggestion(one, find(one)))),
    added: plans.flatMap(({ deck, cards }) => (decks.has(deck.name) ? cards : [])).filter((card) => !known.has(card))
      .length,
  };
}
