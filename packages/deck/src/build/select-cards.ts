import { DeckleError, didYouMean } from '@deckle/renderer';
import type { Plan, PlannedCard } from './plan-deck.ts';

function matches(pattern: string, { deck }: Plan, card: PlannedCard): boolean {
  const parts = pattern
    .trim()
    .split('*')
    .map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const wanted = new RegExp(`^${parts.join('.*')}$`, 'is');
  return (
    [card.name, card.title, deck.name, `${deck.name}/${card.name}`].some((name) => wanted.test(name)) ||
    pattern.trim() === String(card.row)
  );
}

/** The cards that `only` picks from each plan. A pattern that picks none is a slip, and so an error. */
export function selectCards(plans: Plan[], only: string[] | undefined): PlannedCard[][] {
  if (!only) return plans.map(({ cards }) => cards);
  const isUsed = (pattern: string) => plans.some((plan) => plan.cards.some((card) => matches(pattern, plan, card)));
  // A comma parts names, unless it is part of one.
  const patterns = only.flatMap((pattern) => (isUsed(pattern) ? pattern : pattern.split(',')));
  const unused = patterns.find((pattern) => !isUsed(pattern));
  if (unused !== undefined) {
    const names = plans.flatMap(({ deck, cards }) => [deck.name, ...cards.map(({ name }) => name)]);
    const mend = didYouMean(unused, names, 3) || " Give a card's name, a deck's name or a row number.";
    throw new DeckleError('deck', `No card matches "${unused}".${mend}`);
  }
  return plans.map((plan) => plan.cards.filter((card) => patterns.some((pattern) => matches(pattern, plan, card))));
}
