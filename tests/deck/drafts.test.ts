import { planDeck } from '@deckle/deck';
import { defineDeck, z } from 'deckle';
import { expect, test } from 'vitest';
import { readSaved } from '../fixtures/rows/scratch.ts';

test('rows with 0 copies are drafts, which need not fit the schema', async () => {
  const schema = z.object({ cost: z.number() });
  const plan = (data: object[]) => planDeck(defineDeck({ name: 'a', data, schema, copies: 'qty', front: () => null }));
  const draft = { cost: 'tbd', Qty: '0' };
  expect((await plan([draft, { cost: 1, Qty: 2 }])).cards).toMatchObject([{ row: 2, copies: 2, values: { cost: 1 } }]);
  expect((await plan([draft])).warnings[0]?.message).toContain('every row has 0 copies');
  await expect(plan([{ cost: 'tbd', Qty: '' }])).rejects.toThrow('is not a number');
  await expect(readSaved('a.csv', 'a', { skipRow: () => true } as object)).rejects.toThrow('no option "skipRow"');
});
