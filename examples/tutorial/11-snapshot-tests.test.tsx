import 'deckle/vitest';
import { expect, test } from 'vitest';
import deck from './deck.tsx';
import { Potion } from './potion.tsx';

const elixir = { name: 'Elixir', cost: 9, color: '#8a5a22', icon: 'heart-bottle', effect: 'Remove every wound.' };

test('no card in the spreadsheet has a warning', async () => {
  await expect(deck).toRenderCleanly();
});

test('a name that is too long is caught', async () => {
  await expect(<Potion {...elixir} name={'Very '.repeat(40)} />).not.toRenderCleanly();
});

// The first run saves the picture. Later runs fail if it changes, until `vitest -u` accepts the change.
test('elixir', async () => {
  await expect(<Potion {...elixir} />).toMatchCardSnapshot({ dpi: 150 });
});
