import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import type { RowsEntry } from '../../packages/studio/src/preview/cards/protocol.ts';
import { startClient, until } from '../fixtures/preview/client.ts';
import { EDITABLE, SCHEMA_CSV, SCHEMA_DECK } from '../fixtures/preview/editable.ts';
import { type Files, square } from '../fixtures/preview/project.ts';

async function startEditor(files: Files, [file, ...flags]: string[] = []) {
  const client = await startClient(files, file, flags);
  const { url, seen, ask, healthy } = client;
  const deck = seen.catalog.decks[0]?.name;
  async function post(path: string, body = {}, token = seen.editing.token) {
    const headers = { 'content-type': 'application/json', 'x-deckle-token': token };
    const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) });
    return { status: response.status, ...((await response.json()) as Record<string, never>) } as Record<string, never>;
  }
  const rows = async () => (await (await ask(`rows?deck=${deck}`)).json()) as RowsEntry;
  async function textsOf(row: number) {
    const { columns, rows: all } = await rows();
    const texts = all.find(([number]) => number === row)?.[1] ?? [];
    return Object.fromEntries(columns.map(({ key }, at) => [key, texts[at]]));
  }
  /** Waits for the version that has the change. */
  async function change(kind: string, row: number, texts = {}, more = {}) {
    const answer = await post('row', { kind, deck, row, was: await textsOf(row), texts, ...more });
    if (answer.after) await until(() => expect(seen.catalog.version).toBeGreaterThan(answer.after)).then(healthy);
    return answer;
  }
  const draft = async (card: number, texts: object) => {
    const was = await textsOf(seen.catalog.cards[card]?.row ?? 0);
    return post(`draft?card=${card}&pixels=105&version=${seen.catalog.version}`, { texts: { ...was, ...texts } });
  };
  /** Whether a draft is drawn just as the card is once it has been saved, and not as it was. */
  async function expectTrueDraft(card: number, texts: object) {
    const hash = async () => (await client.card(card)).picture?.hash;
    const [before, { picture }] = [await hash(), await draft(card, texts)];
    await change('set', seen.catalog.cards[card]?.row ?? 0, texts);
    expect((picture as { hash: string }).hash).toBe(await hash());
    expect(await hash()).not.toBe(before);
  }
  return { ...client, post, rows, textsOf, change, draft, expectTrueDraft };
}

test('a row is edited by its schema, added to and undone, and other bytes stay', async () => {
  const { rows, change, draft, expectTrueDraft, read, post, ask, textsOf, save } = await startEditor(EDITABLE);
  const { columns, rows: listed } = await rows();
  expect(columns.map(({ input }) => input).join()).toBe('text,choice,number,switch,text,picture,number');
  expect(listed[1]).toEqual([3, ['Fox', 'night', '2', 'yes', 'Draw a card.', '', '2']]);
  expect(await (await ask('icon-keys?deck=spells')).json()).toEqual(
    ['{sun}', '{moon}'].map((key) => ({ key, image: expect.stringMatching(/^data:image\/png/) })),
  );

  expect(await draft(0, { cost: 'x' })).toMatchObject({ isUnfit: true });
  expect((await change('set', 2, { cost: '12', kind: '' })).faults).toEqual([
    { column: 'kind', message: expect.stringMatching(/^It is blank/) },
    { column: 'cost', message: expect.stringMatching(/^"12" does not fit the schema/) },
  ]);
  expect((await change('set', 2, { copies: 'many' })).faults).toMatchObject([{ column: 'copies' }]);
  expect((await post('row', { kind: 'remove', deck: 'spells', row: 2, was: await textsOf(2) }, 'guess')).status).toBe(
    403,
  );
  expect(read('cards.csv')).toBe(SCHEMA_CSV);

  await expectTrueDraft(0, { name: 'A;"B"', rare: 'yes' });
  const edited = SCHEMA_CSV.replace('Owl;day;1;nein', '"A;""B""";day;1;ja');
  expect(read('cards.csv')).toBe(edited);
  expect(await change('duplicate', 3)).toMatchObject({ row: 4, texts: { name: 'Fox copy', copies: '2' } });
  expect(await change('add', 0)).toMatchObject({ row: 6, texts: { name: 'New card', kind: 'day', rules: '' } });
  const bear = await textsOf(5);
  await change('remove', 2);
  const stale = await post('row', { kind: 'set', deck: 'spells', row: 5, was: bear, texts: { cost: '4' } });
  expect(stale).toMatchObject({ status: 409, message: expect.stringContaining('changed on disk') });
  for (const _ of [1, 2, 3]) await post('undo');
  expect(read('cards.csv')).toBe(edited);
  save('cards.csv', `${edited}Elk;day;1;nein;;;1`);
  expect(await post('undo')).toMatchObject({ status: 409 });
});

test('a translation is a column like any other, and a draft goes through the rows function', async () => {
  const more =
    ", languages: ['en', 'de'], rows: (all) => all.toReversed().flatMap((row) => [row, { ...row, name: row.name + '!' }])";
  const { change, expectTrueDraft, read } = await startEditor({
    'deck.tsx': SCHEMA_DECK.replace('/* MORE */', more),
    'cards.csv': 'Name,Name (de),Kind,Cost,Cost (de),Rules,Copies\nOwl,Eule,day,1,,,1\nFox,Fuchs,day,2,,,1\n',
  });
  await expectTrueDraft(3, { name: 'Hawk', rare: 'yes' });
  expect((await change('set', 3, { costDe: 'zwei' })).faults).toMatchObject([{ column: 'costDe' }]);
  await change('set', 3, { nameDe: 'Füchsin' });
  expect(read('cards.csv').split('\n').slice(0, 3)).toEqual([
    'Name,Name (de),Kind,Cost,Cost (de),Rules,Copies,rare',
    'Hawk,Eule,day,1,,,1,true',
    'Fox,Füchsin,day,2,,,1,',
  ]);
});

test('in the YAML of a game, a number is written as one and text as text', async () => {
  const yaml = '# Spells\n- name: Owl # wise\n  kind: day\n  cost: 1\n  rules: Rest.\n  copies: 1\n  tags: [a]\n';
  const { expectTrueDraft, read, rows } = await startEditor(
    {
      'deck.tsx': SCHEMA_DECK.replace('cards.csv', 'cards.yaml'),
      'game.tsx':
        "import { defineGame } from 'deckle/game';\nimport spells from './deck.tsx';\nexport default defineGame({ name: 'Duel', players: 2, decks: [spells] });",
      'cards.yaml': yaml,
    },
    ['game.tsx'],
  );
  expect((await rows()).columns.find(({ key }) => key === 'tags')?.input).toBe('data');
  await expectTrueDraft(0, { name: '007', cost: '5' });
  expect(read('cards.yaml')).toMatch(/^# Spells\n- name: (["'])007\1 # wise\n {2}kind: day\n {2}cost: 5\n/);
});

test('a bare spreadsheet is edited, and gets a column for the first picture that is dropped', async () => {
  const { expectTrueDraft, change, read, folder, post } = await startEditor(
    { 'cards.csv': 'Name,Rules\nOwl,Rest.\nFox,Run.\n' },
    ['cards.csv'],
  );
  await expectTrueDraft(1, { rules: 'Run far.' });
  const drop = (row: number, name: string, content: string) =>
    change('set', row, {}, { picture: { name, base64: btoa(content) } });
  expect(await drop(2, 'notes.png', 'words')).toMatchObject({
    status: 422,
    message: expect.stringContaining('not a picture'),
  });
  await drop(2, '../../sky.svg', square('blue'));
  await drop(3, 'sky.svg', square('red'));
  expect(read('cards.csv')).toBe('Name,Rules,Art\nOwl,Rest.,art/sky.svg\nFox,Run far.,art/sky-2.svg\n');
  expect(read('art/sky.svg')).toBe(square('blue'));
  await post('undo');
  expect(existsSync(join(folder, 'art/sky-2.svg'))).toBe(false);
});

test.each([
  ['object', { unshown: 'Art' }, 'Name,Art\nOwl,art/sky.svg\n'],
  ['strictObject', { message: expect.stringContaining('no column for pictures') }, 'Name\nOwl\n'],
])('a picture is dropped on a deck that has no column for it, and a z.%s', async (kind, answer, written) => {
  const { change, read } = await startEditor({
    'deck.tsx': `import { Card, defineDeck, z } from 'deckle';
export default defineDeck({ data: 'cards.csv', schema: z.${kind}({ name: z.string() }), front: () => <Card /> });`,
    'cards.csv': 'Name\nOwl\n',
  });
  expect(await change('set', 2, {}, { picture: { name: 'sky.svg', base64: btoa(square('blue')) } })).toMatchObject(
    answer,
  );
  expect(read('cards.csv')).toBe(written);
});

test('a dropped picture takes the folder and the format that the template adds', async () => {
  const picture = () => sharp({ create: { width: 9, height: 9, channels: 3, background: 'red' } });
  const { change, folder } = await startEditor({
    'deck.tsx': SCHEMA_DECK.replace('src={art}', "src={'images/' + art + '.png'}"),
    'cards.csv': SCHEMA_CSV.replace('Rest.;', 'Rest.;bear'),
    'images/bear.png': await picture().png().toBuffer(),
  });
  const base64 = (await picture().jpeg().toBuffer()).toString('base64');
  expect(await change('set', 2, {}, { picture: { name: 'owl.jpg', base64 } })).toMatchObject({ texts: { art: 'owl' } });
  expect((await sharp(join(folder, 'images/owl.png')).metadata()).format).toBe('png');
});

test('a workbook is read-only, with the reason and the address of each cell', async () => {
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(
    book,
    XLSX.utils.aoa_to_sheet([
      ['Name', 'Rules'],
      ['Owl', 'Rest.'],
    ]),
    'Spells',
  );
  const bytes = XLSX.write(book, { type: 'buffer', bookType: 'xlsx' });
  const { rows, change, folder } = await startEditor({ 'cards.xlsx': bytes }, ['cards.xlsx']);
  const { readOnly, columns } = await rows();
  expect([readOnly, columns[1]?.address?.join('2')]).toEqual([expect.stringContaining('is a workbook'), 'Spells!B2']);
  expect((await change('set', 2, { name: 'Fox' })).message).toBe(readOnly);
  expect(readFileSync(join(folder, 'cards.xlsx')).equals(bytes)).toBe(true);
});

test('--read-only refuses every edit', async () => {
  const { change, post, read, seen } = await startEditor(EDITABLE, ['deck.tsx', '--read-only']);
  expect(seen.editing.isReadOnly).toBe(true);
  for (const answer of [await change('set', 2, { name: 'Elk' }), await post('undo')])
    expect(answer).toMatchObject({ status: 403, message: expect.stringContaining('--read-only') });
  expect(read('cards.csv')).toBe(SCHEMA_CSV);
});

test('a version that loads during typing is shown in the end, with all its findings', async () => {
  const { draft, save, seen, allChecked } = await startEditor({});
  const before = seen.catalog.version;
  await draft(2, { note: 'a' });
  // The card that is being typed in is gone from the new version, so it cannot be drawn beforehand.
  save('cards.csv', `Name,Note,Art,Family\nWordy,${'word '.repeat(60)},,\nOther,,,`);
  while (seen.catalog.version === before) await draft(2, { note: 'ab' }).catch(() => {});
  await allChecked();
  expect(seen.status.problems).toEqual([]);
  expect(seen.found).toMatchObject([[0, [{ severity: 'warning' }]]]);
});
