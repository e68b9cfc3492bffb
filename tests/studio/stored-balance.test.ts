import { defineDeck, z } from 'deckle';
import { expect, test } from 'vitest';
import { planDeck } from '../../packages/deck/src/index.ts';
import { compareReport } from '../../packages/studio/src/preview/around/compare-report.ts';
import { readStoredBalance } from '../../packages/studio/src/report/stored-balance.ts';
import { CARDS, GAME_FILES, storedReport } from '../fixtures/balance/project.ts';
import { startClient, until } from '../fixtures/preview/client.ts';
import { makeProject } from '../support/project.ts';

const schema = z.object({ name: z.string(), power: z.number() });

async function standing(cards: string, options = {}) {
  const deck = defineDeck({ name: 'cards', data: 'cards.csv', schema, front: () => null, ...options });
  const plan = await planDeck(deck, { baseDir: makeProject({ 'cards.csv': cards }) });
  return compareReport(readStoredBalance(storedReport(), 'balance.json'), [plan]);
}

test('a report of version 1 opens, and knows its cards after rows have moved', async () => {
  const { cards, suggestions, added } = await standing(
    CARDS.replace('\r\n', '\r\nNew;Folk;1;1\r\n').replace('a;Folk;1', 'a;Folk;2'),
  );
  expect(cards.filter(({ isChanged }) => isChanged)).toEqual([{ key: 'cards/a', isChanged: true }]);
  expect([cards[0], suggestions, added]).toEqual([{ key: 'cards/Giant', isChanged: false }, [{ state: 'ready' }], 1]);
});

test.each([
  ['applied', undefined, CARDS.replace(';12', ';5'), {}],
  ['outdated', 'older than the cell, which is now 9', CARDS.replace(';12', ';9'), {}],
  ['outdated', 'no longer in the deck', CARDS.replace('Giant', 'Titan'), {}],
  ['ready', 'older than other cells', CARDS.replace('3;12', '4;12'), {}],
  [
    'blocked',
    'works "power" out',
    CARDS.replace(';12', ';6'),
    { schema: schema.extend({ power: z.number().transform((n) => n * 2) }) },
  ],
  ['blocked', 'is text', CARDS, { schema: undefined }],
  ['blocked', 'The cell is row 1, "power"', '', { data: [{ name: 'Giant', power: 12 }] }],
])('a suggestion is %s: %s', async (state, note, cards, options) => {
  const [now] = (await standing(cards, options)).suggestions;
  expect(now).toEqual({ state, note: note && expect.stringContaining(note) });
});

test('a newer or damaged report is refused with its mend', () => {
  expect(() => readStoredBalance(storedReport().replace('"version":1', '"version":2'), 'b.json')).toThrow(
    'newer Deckle',
  );
  for (const text of [storedReport().slice(0, 200), '[]', storedReport().replace('"to":5', '"to":"5"')])
    expect(() => readStoredBalance(text, 'b.json')).toThrow('b.json is damaged');
});

test('the server applies a suggestion to the card, wherever its row is now, and only from the report that is shown', async () => {
  const moved = CARDS.replace('\r\n', '\r\nNew;Folk;1;12\r\n');
  const { url, seen, read } = await startClient({
    ...GAME_FILES,
    'cards.csv': moved,
    'out/balance.json': storedReport(),
  });
  await until(() => expect(seen.editing).toBeDefined());
  const headers = { 'x-deckle-token': seen.editing.token, 'content-type': 'application/json' };
  const post = async (path: string, body: object) =>
    (await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  const { made } = JSON.parse(storedReport());
  expect(await post('apply-suggestion', { made: 'earlier', index: 0 })).toEqual({
    message: expect.stringContaining('has changed'),
  });
  expect(await post('apply-suggestion', { made, index: 0 })).toEqual({});
  expect(read('cards.csv')).toBe(moved.replace('3;12', '3;5'));
  expect(await post('apply-suggestion', { made, index: 0 })).toEqual({ message: 'The cell has that value already.' });
  expect(await post('export', { format: '--watch' })).toEqual({
    message: expect.stringContaining('format must be one of png'),
  });
});
