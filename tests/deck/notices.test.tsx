import { join } from 'node:path';
import { buildDeck, Card, defineDeck, TextUniform, z } from 'deckle';
import { expect, test } from 'vitest';
import { listFiles, makeProject } from '../support/project.ts';

const Front = ({ name }) => (
  <Card size="mini" padding={60}>
    <TextUniform>{name}</TextUniform>
  </Card>
);

async function build(csv, definition = {}, options = {}) {
  const baseDir = makeProject({ 'cards.csv': csv });
  const out = join(baseDir, 'out');
  const report = await buildDeck(defineDeck({ data: 'cards.csv', front: Front, ...definition }), {
    baseDir,
    out,
    dpi: 20,
    ...options,
  });
  return { ...report, written: listFiles(out) };
}

test('a notice is reported with its card, and fails only a pedantic build', async () => {
  const csv = 'Name\nFox\nundefined';
  const notice = {
    code: 'stray-markup',
    deck: 'deck',
    card: 'undefined',
    row: 3,
    side: 'front',
    path: 'Front > Card > TextUniform',
  };
  expect(await build(csv, {}, { strict: true })).toMatchObject({
    ok: true,
    warnings: [],
    notices: [notice],
    written: { length: 2 },
  });
  expect(await build(csv, {}, { pedantic: true })).toMatchObject({
    ok: false,
    notices: [notice],
    written: ['deck/png/Fox.png'],
  });
  expect(await build(csv, { allow: 'stray-markup' }, { pedantic: true })).toMatchObject({ ok: true, notices: [] });
  expect(await build('Name', { allow: ['data'] }, { strict: true })).toMatchObject({ ok: true, warnings: [] });
  expect(() => defineDeck({ data: [], front: Front, allow: 'all' })).toThrow("The deck's allow must be one of");
});

test.each(['Copies', 'QTY', 'No. of copies', 'Quantity', 'Count', 'Anzahl'])(
  'a column %s that the deck does not use is noticed',
  async (header) => {
    const csv = `Name,${header}\nFox,3\nOwl,`;
    expect((await build(csv)).notices).toMatchObject([
      { code: 'unused-column', message: expect.stringContaining('Add copies:') },
    ]);
    expect((await build(csv, { copies: 1 })).notices).toEqual([]);
  },
);

test('a column of ones, of words, or of a number that the schema gives the card is not', async () => {
  for (const csv of ['Name,Copies\nFox,1', 'Name,Count\nFox,Dracula', 'Name,Discount\nFox,3'])
    expect((await build(csv)).notices).toEqual([]);
  const schema = z.object({ name: z.string(), count: z.number() });
  expect((await build('Name,Count\nFox,3', { schema })).notices).toEqual([]);
});

test('a prop that is no column is noticed, unless a schema says what the props are', async () => {
  const front = ({ name, flavor, children }) => Front({ name: [name, flavor, children] });
  expect((await build('Name,Flavour\nFox,Sly', { front })).notices).toMatchObject([
    { code: 'unused-column', card: 'Fox', message: expect.stringMatching(/"flavor".*Did you mean "flavour"/) },
  ]);
  expect((await build('Name\nFox', { front, schema: z.object({ name: z.string() }) })).notices).toEqual([]);
  expect((await build('', { front, data: [{ name: 'Fox' }, { name: 'Owl', flavor: 'Wise' }] })).notices).toEqual([]);
  const copying = (props) => Front({ name: structuredClone(props).name + JSON.stringify(props).length });
  expect(await build('Name\nFox', { front: copying })).toMatchObject({ ok: true, notices: [] });
});
