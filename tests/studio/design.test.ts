import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import type {
  Column,
  Edit,
  EditAnswer,
  FoundIcons,
  Outline,
  Part,
} from '../../packages/studio/src/preview/design/protocol.ts';
import { bindColumn } from '../../packages/studio/src/preview/design/source/bind-column.ts';
import { type Address, Draft } from '../../packages/studio/src/preview/design/source/draft.ts';
import { BINDING_ROWS, BINDINGS, OWNERS } from '../fixtures/preview/bindings.ts';
import { startClient, until } from '../fixtures/preview/client.ts';
import { type Files, square } from '../fixtures/preview/project.ts';
import { typeCheck } from '../support/type-check.ts';

async function startDesign(files: Files) {
  const client = await startClient(files);
  const { seen, url } = client;
  const outline = async (card = 0) => (await (await client.ask(`design/outline?card=${card}`)).json()) as Outline;
  const find = async (name: string, card = 0) =>
    (await outline(card)).parts.find((part) => part.name === name || part.label === name) as Part;
  async function edit(name: string, edit: Edit, { card = 0, replace = false } = {}) {
    const { version } = seen.catalog;
    const body = JSON.stringify({ version, card, part: (await find(name, card)).key, edit, replace });
    const headers = { 'content-type': 'application/json', 'x-deckle-token': seen.editing.token };
    const response = await fetch(`${url}design/edit`, { method: 'POST', headers, body });
    const answer = (await response.json()) as EditAnswer & { message?: string };
    if (answer.isChanged) await until(() => expect(seen.catalog.version).toBeGreaterThan(version));
    return answer;
  }
  return { ...client, outline, find, edit };
}

const DECK =
  `\uFEFFimport { Card, Circle, Container, defineDeck, Grid, TextUniform } from 'deckle'; const Dot = () => <Circle radius={9} />;
import { paper } from './theme.ts';
const look = { width: 300 };
const Pips = ({ count }) => Array.from({ length: count }, (_, index) => <Circle key={index} radius={5} />);
const Front = ({ name }) => (
\t<Card fill={paper} padding={40}>
\t\t{name && (
\t\t\t<Container layout="horizontal" color="navy">
\t\t\t\t{/* 🂡 */}<TextUniform id="title" {...look}>{name}</TextUniform>
\t\t\t\t<TextUniform id="cost">1</TextUniform>
\t\t\t</Container>
\t\t)}
\t\t<Grid><Pips count={3} /></Grid>
\t\t<Dot />
\t</Card>
);
export default defineDeck({ data: 'cards.csv', front: Front, back: <Dot /> });
`.replaceAll('\n', '\r\n');

test("boxes lie under the user's components, each with its source, and no expression is lost in silence", async () => {
  const { outline, find, edit, read, ask } = await startDesign({ 'deck.tsx': DECK });
  const { parts, files } = await outline();
  expect(parts.map(({ name, parent, place }) => `${name} in ${parts[parent ?? -1]?.name} at ${place?.line}`)).toEqual([
    'Front in undefined at undefined',
    'Card in Front at 6',
    'Container in Card at 8',
    'TextUniform in Container at 9',
    'TextUniform in Container at 10',
    'Grid in Card at 13',
    'Pips in Grid at 13',
    ...Array(3).fill('Circle in Pips at 4'),
    'Dot in Card at 14',
    'Circle in Dot at 1',
  ]);
  expect(parts[6]).toMatchObject({ bounds: { x: 40, height: 30 }, props: { count: { value: 3 } } });
  expect([parts[7]?.shared, parts[11]?.shared, parts[3]?.shared]).toEqual([
    expect.stringContaining('3 times on this card'),
    expect.stringContaining('Dot, which is used in 2 places'),
    undefined,
  ]);
  expect(files.map(({ name, unit }) => name + unit)).toContain('deck.tsx');
  expect((await find('#title')).props.width).toMatchObject({ value: 300, from: { code: '{...look}', line: 9 } });

  const blue: Edit = { type: 'set', props: { fill: 'blue' } };
  expect(await edit('Card', blue)).toMatchObject({ replaces: [{ prop: 'fill', code: 'paper', line: 6 }] });
  expect((await edit('Card', { type: 'set', props: { 'a={b} c': 1 } })).message).toBe(
    'That is no edit that the studio makes.',
  );
  expect((await edit('Card', { type: 'set', props: { src: 1 } })).message).toBe('Card has no prop "src".');
  expect(read('deck.tsx')).toBe(DECK);
  await edit('Card', { type: 'define', prop: 'fill', definition: 0, value: '#00ff00' });
  expect([read('theme.ts'), read('deck.tsx')]).toEqual(["export const paper = '#00ff00';", DECK]);
  await edit('Card', blue, { replace: true });
  expect(read('deck.tsx')).toBe(DECK.replace('{paper}', '"blue"'));

  const { bounds } = await find('#cost');
  const { select } = await edit('#cost', {
    type: 'raise',
    props: { x: 340, y: 40 },
    spacer: { width: 20, height: 47 },
  });
  expect(await find('#cost')).toMatchObject({ key: select, parent: 1, bounds, props: { color: { value: 'navy' } } });
  expect(read('deck.tsx')).toContain(
    '\t\t{name && (\r\n\t\t\t<TextUniform id="cost" x={340} y={40} color="navy">1</TextUniform>\r\n\t\t)}\r\n\t</Card>',
  );

  const found = (await (await ask('design/icons?card=0&words=Sword+broad')).json()) as FoundIcons;
  expect(found.icons.map(({ name }) => name)).toEqual(['game-icons:broadsword']);
  expect(found.sets).toContainEqual({
    prefix: 'game-icons',
    name: 'Game Icons',
    author: 'GameIcons',
    licence: 'CC BY 3.0',
  });
  expect((await ask('design/thumbnail?src=deck.tsx')).status).toBe(404);
});

/** The template's files after its text and its picture have been bound. */
function bindBoth(deck: string, files: Record<string, string>, lineage: string[]): [string, string][] {
  const named = (text: string) => text.replace('{ data:', `{ name: '${deck}', data:`);
  const draft = new Draft(new Map(Object.entries(files).map(([name, text]) => [resolve(name), named(text)])));
  const addressOf = (tag: string) =>
    draft.filesWith(`<${tag}`).map((file) => ({
      path: file.path,
      element: file.elements.findIndex((element) => file.codeOf(element).startsWith(`<${tag}`)),
    }))[0] as Address;
  const owners = lineage.map((name, index) => ({
    name,
    address: addressOf(name),
    isRoot: index === lineage.length - 1,
  }));
  const types: Column['types'] = deck === 'schemaless' ? ['string'] : [];
  const [cost, art] = [
    { key: 'manaCost', types, hasBlanks: false },
    { key: 'art', types, hasBlanks: true },
  ];
  bindColumn(draft, addressOf('TextUniform'), { prop: 'children', column: cost, deck, owners });
  bindColumn(draft, addressOf('Image'), { prop: 'src', column: { ...art, picture: ['art/', '.svg'] }, deck, owners });
  draft.settle();
  return Object.keys(files).map((name) => [`${deck}/${name}`, draft.file(resolve(name)).text]);
}

test('a transform whose result cannot be seen is left to an editor', () => {
  const text = BINDINGS.transformed?.['deck.tsx']?.replace(/\(\{ \.\.\.row.*\}\)\);/, 'tidy(row));') ?? '';
  expect(() => bindBoth('hidden', { 'deck.tsx': text }, ['Front'])).toThrow(
    'schema give "manaCost". Add it in an editor',
  );
});

test('a text and a picture are bound to columns however the template gets its row, and it still type-checks', async () => {
  const names = Object.keys(BINDINGS);
  const files = Object.entries(BINDINGS).flatMap(([name, own]) => bindBoth(name, own, OWNERS[name] ?? ['Front']));
  const { outline, edit, folder, read, seen } = await startDesign({
    ...Object.fromEntries(files),
    'deck.tsx': `${names.map((name) => `import ${name} from './${name}/deck';\n`).join('')}export default [${names}];`,
    'cards.csv': BINDING_ROWS,
    'art/imp.svg': square('red'),
  });
  expect(seen.status.problems).toEqual([]);
  const shown = async (card: number) => (await outline(card)).parts.flatMap(({ label }) => label ?? []);
  for (const [index, name] of names.entries())
    expect([await shown(2 * index), await shown(2 * index + 1)], name).toEqual([['3', 'imp.svg'], ['4']]);
  expect(read('nested/deck.tsx')).toContain('<Face art={name.length} manaCost={manaCost} artCell={art} />');

  const card = 2 * names.indexOf('nested');
  expect((await outline(card)).columns).toContainEqual({
    key: 'art',
    types: ['string'],
    hasBlanks: true,
    picture: ['art/', '.svg'],
  });
  await edit('Card', { type: 'add', name: 'TextUniform', props: { children: 'Text' }, column: 'name' }, { card });
  expect(await shown(card)).toEqual(['3', 'imp.svg', 'Imp']);
  expect(await typeCheck(folder)).toMatchObject({ stdout: '', code: 0 });
}, 180_000);
