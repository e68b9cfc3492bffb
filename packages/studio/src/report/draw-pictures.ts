import { messageOf } from '@deckle/core';
import { type Deck, Drafter, type PlannedCard, planDeck } from '@deckle/deck';
import type { Balance, CardEffect } from '@deckle/game';
import { inch } from '@deckle/renderer';

export type Picture = { url: string } | { problem: string };

/** Of the longer side: enough to read a card when it is enlarged. */
const PIXELS = 400;
/** So that the page of a huge deck is still small enough to send. */
const MOST_PICTURES = 300;

async function draw(drafter: Drafter, card: PlannedCard | undefined): Promise<Picture> {
  const front = card && (await drafter.drawSide(card, 'front'));
  if (!front) return { problem: 'Its row is no longer in the deck.' };
  try {
    const { side } = front;
    const bytes = await side.encode('webp', (inch(1) * PIXELS) / Math.max(side.width, side.height), 0);
    return { url: `data:image/webp;base64,${Buffer.from(bytes).toString('base64')}` };
  } finally {
    front.release();
  }
}

/** The fronts of the cards that matter most. Whatever fails to draw has its problem in place of a picture. */
export async function drawPictures(
  { cards }: Balance,
  decks: readonly Deck[],
  baseDir: string,
): Promise<Map<CardEffect, Picture>> {
  const weight = ({ verdict, effect }: CardEffect) => Math.abs(effect) + (verdict === 'unclear' ? 0 : 2);
  const chosen = cards.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_PICTURES);
  const pictures = new Map<CardEffect, Picture>();
  const failure = (error: unknown): Picture => ({ problem: messageOf(error) });
  for (const deck of decks) {
    const own = chosen.filter((card) => card.deck === deck.name);
    if (!own.length) continue;
    try {
      const plan = await planDeck(deck, { baseDir });
      const drafter = new Drafter(plan);
      for (const card of own) {
        // A deck's `rows` may make several cards of one row.
        const ofRow = plan.cards.filter(({ row }) => row === card.row);
        const planned = ofRow.find(({ title }) => title === card.name) ?? ofRow.find(({ name }) => name === card.name);
        pictures.set(card, await draw(drafter, planned).catch(failure));
      }
      drafter.close();
    } catch (error) {
      for (const card of own) pictures.set(card, failure(error));
    }
  }
  return pictures;
}
