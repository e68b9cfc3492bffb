import { DeckleError, didYouMean } from '@deckle/core';
import type { Deck } from '../define-deck.ts';
import type { Plan, PlannedCard } from './plan-deck.ts';

function matches(pattern: string, { deck }: Plan, card: PlannedCard): boolean {
  const parts = pattern
    .trim()
    .split('*')
    .map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const wanted = new RegExp(`^${parts.join('.*')}$`, 'is');
  return (
    [card.name, card.title, deck.name, `${deck.name}/${card.name}`].some((name) => wanted.test(name)) ||
    (card.row > 0 && pattern.trim() === String(card.row))
  );
}

/** Where `only` names nothing but decks, the others need not even be read. */
export function selectDecks(decks: Deck[], only: string[] | undefined): Deck[] {
  const named = only
    ?.flatMap((list) => list.split(','))
    .map((pattern) => decks.find(({ name }) => name.toLowerCase() === pattern.trim().split('/')[0]?.toLowerCase()));
  return named?.length && named.every(Boolean) ? decks.filter((deck) => named.includes(deck)) : decks;
}

/** The cards that `only` picks from each plan. A pattern that picks none is a slip, unless some deck could not be read. */
export function selectCards(plans: Plan[], only: string[] | undefined, someUnread: boolean): PlannedCard[][] {
  if (!only) return plans.map(({ cards }) => cards);
  const isUsed = (pattern: string) => plans.some((plan) => plan.cards.some((card) => matches(pattern, plan, card)));
  // A comma parts names, unless it is part of one.
  const patterns = only.flatMap((pattern) => (isUsed(pattern) ? pattern : pattern.split(',')));
  const unused = patterns.find((pattern) => !isUsed(pattern));
  if (unused !== undefined && !someUnread) {
    const names = plans.flatMap(({ deck, cards }) => [deck.name, ...cards.map(({ name }) => name)]);
    const mend =
      didYouMean(unused, names, 3) ||
      " Give a card's name, a deck's name or a row number. A card with 0 copies is left out.";
    throw new DeckleError('deck', `No card matches "${unused}".${mend}`);
  }
  return plans.map((plan) => plan.cards.filter((card) => patterns.some((pattern) => matches(pattern, plan, card))));
}
