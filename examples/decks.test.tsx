import 'deckle/vitest';
import { expect, test } from 'vitest';
import characterSheet from './character-sheet/deck.tsx';
import hexTiles from './hex-tiles/deck.tsx';
import languages from './languages/deck.tsx';
import roundTokens from './round-tokens/deck.tsx';

test.each([
  ['languages', languages, { dpi: 150 }],
  ['character sheet', characterSheet, { dpi: 100 }],
  ['hex tiles', hexTiles, { dpi: 100, bleed: '2mm' }],
  ['round tokens', roundTokens, { dpi: 100, bleed: '2mm' }],
] as const)('%s', async (_, deck, options) => {
  await expect(deck).toRenderCleanly({ pedantic: true });
  await expect(deck).toMatchCardSnapshot(options);
});
