import { invalid } from '@deckle/core';
import { isGame, planDeck } from '@deckle/deck';
import type { Game } from './define-game.ts';
import { type Kit, kitOf } from './kit.ts';

/** Reads the rows of a game's decks. */
export async function loadKit(game: unknown, baseDir?: string): Promise<Kit> {
  if (!isGame(game)) throw invalid('The game', game, 'what defineGame() gives');
  const plans = [];
  for (const deck of game.decks) plans.push(await planDeck(deck, { baseDir }));
  return kitOf(game as unknown as Game, plans);
}
