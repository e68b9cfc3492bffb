import 'deckle/vitest';
import { defineDeck, readRows, render } from 'deckle';
import { expect, test } from 'vitest';
import { Scene } from './art/scene.tsx';
import decks, { cards, reference, tokens } from './deck.tsx';
import { Back } from './pieces/back.tsx';
import { schema } from './schema.ts';

const rows = await readRows(new URL('cards.csv', import.meta.url), { schema });

test.each(decks)('no piece of $name has a warning', async (deck) => {
  await expect(deck).toRenderCleanly({ pedantic: true });
});

test('every card but Weather has a price, and only what can be bought has stars', () => {
  expect(rows).toHaveLength(48);
  expect(rows.filter(({ kind, price }) => (kind === 'weather') !== (price === ''))).toEqual([]);
  expect(rows.filter(({ kind, stars }) => stars > 0 && kind !== 'light' && kind !== 'ship')).toEqual([]);
});

test('four players cannot share out the stars without one of them reaching 10', () => {
  expect(rows.reduce((sum, { stars }) => sum + stars, 0)).toBeGreaterThan(4 * 9);
});

test('a card of each kind, with bleed', async () => {
  const data = rows.filter(({ name }) => ['Northernmost', 'Fair Margin', 'Cable Eater', 'Thunderhead'].includes(name));
  expect(data).toHaveLength(4);
  await expect(defineDeck({ ...cards, data, schema, back: null })).toMatchCardSnapshot({ dpi: 100, bleed: '3mm' });
});

test('the back, with bleed', async () => {
  const deck = defineDeck({ name: 'back', data: [{}], front: Back, fonts: cards.fonts });
  await expect(deck).toMatchCardSnapshot({ dpi: 100, bleed: '3mm' });
});

test('tokens', async () => {
  await expect(tokens).toMatchCardSnapshot({ dpi: 100, bleed: '2mm' });
});

test('reference sheet', async () => {
  await expect(reference).toMatchCardSnapshot({ dpi: 100 });
});

test('a misspelt layer is an error, not a gap in the picture', async () => {
  await expect(render(<Scene layers="sea slop" palette="noon" seed="" />)).rejects.toThrow('no layer "slop"');
});
