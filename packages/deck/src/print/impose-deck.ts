import { breathe } from '@deckle/core';
import type { Scene } from '@deckle/renderer';
import type { DrawnCard } from '../build/draw-card.ts';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import { sidedCard } from '../build/sided-card.ts';
import { checkPieces, createPrintJob } from './print-job.ts';

/** Refuses more copies than `limits.pieces`. It needs no card to be drawn. */
export const checkDeckPieces = ({ deck, limits }: Plan, cards: readonly PlannedCard[]): void =>
  checkPieces(`The copies of the deck "${deck.name}" ask`, cards, limits);

/** Lays a deck's cards on paper by its `print` options. */
export async function imposeDeck(plan: Plan, cards: readonly DrawnCard[]): Promise<{ pages: Scene[]; title: string }> {
  checkDeckPieces(plan, cards);
  const job = createPrintJob(plan.deck.print);
  for (const [index, card] of cards.entries()) {
    await breathe();
    job.add(sidedCard(card), index);
  }
  return { pages: await job.impose(), title: plan.deck.name };
}
