import { DeckleError, hashBytes } from '@deckle/core';
import { loadDecks } from '@deckle/deck';
import { type Kit, loadKit } from '@deckle/game';

export async function loadGame(file: string): Promise<Kit> {
  const { game, baseDir } = await loadDecks(file);
  if (game) return loadKit(game, baseDir);
  throw new DeckleError(
    'game',
    `${file} has decks, but no game. A game file ends in: export default defineGame({ … }).`,
  );
}

/** The same in two processes only if both read the same cards. */
export const fingerprintOf = ({ cards }: Kit): string =>
  hashBytes(
    JSON.stringify(
      cards.map(({ key, values, copies }) => [key, values, copies.length]),
      (_, value) => (typeof value === 'bigint' ? String(value) : value),
    ),
  );
