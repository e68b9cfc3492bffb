import 'deckle/vitest';
import { expect, test } from 'vitest';
import deck from './deck';

test('no card has a warning or a notice, such as text that does not fit or is hidden', {
  timeout: 60_000,
}, async () => {
  await expect(deck).toRenderCleanly({ pedantic: true });
});

// The first run saves a picture of each card. Look at them, and commit them; `vitest -u` accepts a change.
test('the cards look as they did', { timeout: 60_000 }, async () => {
  await expect(deck).toMatchCardSnapshot();
});
