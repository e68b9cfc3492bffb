import 'deckle/vitest';
import { expect, test } from 'vitest';
import deck from './deck';

test('no card has a warning, such as text that does not fit', async () => {
  await expect(deck).toRenderCleanly();
});

// The first run saves a picture of each card. Look at them, and commit them; `vitest -u` accepts a change.
test('the cards look as they did', async () => {
  await expect(deck).toMatchCardSnapshot();
});
