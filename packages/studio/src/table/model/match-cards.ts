import { groupBy } from '@deckle/core';
import type { Card } from './table.ts';

const textOf = ({ deck, cells }: Card) => JSON.stringify([deck, cells]);

/** The share of two rows' filled cells that are the same. */
function likeness(a: Card, b: Card): number {
  const before = new Map(a.cells);
  const filled = b.cells.filter(([column, text]) => text || before.get(column));
  return filled.filter(([column, text]) => before.get(column) === text).length / (filled.length || 1);
}

/** Beyond so many pairs of rows to compare, it is another deck rather than an edit. */
const MOST_PAIRS = 40_000;

/** The card that each earlier one has become, though it has moved to another row or been given another name. */
export function matchCards(before: Card[], now: Card[]): Map<string, Card> {
  const found = new Map<string, Card>();
  const free = new Set(now);
  function pair(card: Card, later: Card | undefined): void {
    if (later && !found.has(card.id) && free.delete(later)) found.set(card.id, later);
  }
  function pairBy(keyOf: (card: Card) => string): void {
    const byKey = groupBy([...free].reverse(), keyOf);
    for (const card of before) if (!found.has(card.id)) pair(card, byKey.get(keyOf(card))?.pop());
  }
  const byOwnId = new Map(now.map((card) => [JSON.stringify([card.deck, card.ownId]), card]));
  for (const card of before) if (card.ownId) pair(card, byOwnId.get(JSON.stringify([card.deck, card.ownId])));
  pairBy((card) => card.id + textOf(card));
  // Before the ids, since that of a card with no name is its row, and that of a namesake is its rank.
  pairBy(textOf);
  pairBy(({ id }) => id);

  const left = before.filter(({ id }) => !found.has(id));
  if (left.length * free.size > MOST_PAIRS) return found;
  const pairs = left.flatMap((card) =>
    [...free]
      .filter(({ deck, ownId }) => deck === card.deck && !(ownId && card.ownId))
      .map((later) => ({ card, later, score: likeness(card, later) + (card.row === later.row ? 0.1 : 0) })),
  );
  for (const { card, later, score } of pairs.sort((a, b) => b.score - a.score)) if (score > 0.55) pair(card, later);
  return found;
}
