import 'deckle/vitest';
import { defineDeck } from 'deckle';
import { expect, test } from 'vitest';
import deck from './deck.tsx';

test('no card has a warning or a notice, in either language', async () => {
  await expect(deck).toRenderCleanly({ lang: 'all', pedantic: true });
}, 180_000);

test('each kind in German, with bleed', async () => {
  const figures = ['griffin-symbol', 'harp', 'hourglass'];
  const few = defineDeck({
    ...deck,
    back: null,
    rows: (rows) => rows.filter(({ figure }) => figures.includes(figure)),
  });
  await expect(few).toMatchCardSnapshot({ lang: 'de', dpi: 60, bleed: '3mm' });
}, 180_000);
