import type { Scene } from '@deckle/renderer';
import type { DrawnCard } from '../build/draw-card.ts';
import type { Plan } from '../build/plan-deck.ts';
import { impose } from './impose.ts';
import { type PrintOptions, readPrintOptions } from './options.ts';
import { pieceOf } from './pieces.ts';

/** Lays a deck's cards on paper by its `print` options. An override that is undefined leaves the deck's own value. */
export async function imposeDeck(
  { deck }: Plan,
  cards: readonly DrawnCard[],
  overrides: PrintOptions = {},
): Promise<{ pages: Scene[]; title: string }> {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  // By itself first, since a spread would hide a `print` that is no object.
  readPrintOptions(deck.print);
  const settings = readPrintOptions({ ...deck.print, ...Object.fromEntries(given) });
  return { pages: await impose(cards.map(pieceOf), settings), title: deck.name };
}
