import 'deckle/vitest';
import { readFileSync } from 'node:fs';
import { balance } from 'deckle/game';
import { expect, test } from 'vitest';
import game from './12-game.tsx';

test('the game is under 60 lines, and its cards draw cleanly', async () => {
  expect(readFileSync(new URL('12-game.tsx', import.meta.url), 'utf8').split('\n').length).toBeLessThan(60);
  await expect(game.decks[0]).toRenderCleanly({ pedantic: true });
});

test('balance finds that the Ring is too cheap', async () => {
  const { cards, suggestions, unfinished } = await balance(game, { games: 1000 });
  expect(unfinished).toBe(0);
  expect(cards.filter(({ verdict }) => verdict === 'strong')).toMatchObject([{ name: 'Ring' }]);
  expect(suggestions).toMatchObject([{ name: 'Ring', column: 'cost', from: 2 }]);
  expect(suggestions[0].to).toBeGreaterThan(2);
});
