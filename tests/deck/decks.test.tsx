import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, defineDeck, measureText, TextUniform, z } from 'deckle';
import { memo } from 'react';
import { expect, test } from 'vitest';
import { decodeFile } from '../support/pixels.ts';
import { listFiles, makeProject } from '../support/project.ts';
import { packageFile } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const Front = ({ name, color }) => (
  <Card size={[200, 140]} padding={40} fill={color}>
    <TextUniform fit="shrink" maxLines={1} truncate>
      {name}
    </TextUniform>
  </Card>
);
const deckOf = (data, more = {}) => defineDeck({ name: 'd', data, front: Front, ...more });
const named = (...names) => names.map((name) => ({ name }));

test('a CSV file becomes cards, backs and a report', async () => {
  const baseDir = makeProject({ 'cards.csv': 'Name,Cost,Qty\nOrc,1,2\n\nElf,2,\nGone,3,0\n' });
  const out = join(baseDir, 'out');
  const progress = [];
  const deck = deckOf('cards.csv', {
    schema: z.object({ name: z.string(), cost: z.number() }),
    copies: 'qty',
    back: ({ cost }) => (cost > 1 ? <Front name="back" /> : null),
  });
  const report = await buildDeck(deck, {
    baseDir,
    out,
    formats: ['png', 'svg'],
    dpi: 600,
    bleed: 10,
    onProgress: ({ done, total }) => progress.push([done, total]),
  });
  expect(listFiles(out)).toEqual([
    'd/png/Elf.back.png',
    'd/png/Elf.png',
    'd/png/Orc.png',
    'd/svg/Elf.back.svg',
    'd/svg/Elf.svg',
    'd/svg/Orc.svg',
  ]);
  expect(report).toMatchObject({
    ok: true,
    warnings: [],
    errors: [],
    cards: [
      { name: 'Orc', row: 2, copies: 2 },
      { name: 'Elf', row: 4, copies: 1 },
    ],
  });
  expect(report.files).toEqual(listFiles(out).map((name) => join(out, name)));
  expect(await decodeFile(readFileSync(report.cards[0].files[0]))).toMatchObject({ width: 440, height: 320 });
  expect(progress).toEqual([
    [1, 2],
    [2, 2],
  ]);
});

test('file names are safe, distinct, and inside the folder', async () => {
  const out = scratchFolder();
  const data = [
    ...named('../../evil', 'a/b: c?', 'CON', 'Orc', 'orc', 'Orc-2', 'Orc.back', 'é', 'e\u0301', '...', '-1 Luck'),
    { title: 'Titled' },
  ];
  const { cards } = await buildDeck(deckOf(data, { name: '../up' }), { out });
  expect(cards.map(({ name }) => name)).toEqual([
    'evil',
    'a-b- c',
    'CON_',
    'Orc',
    'orc-3',
    'Orc-2',
    'Orc.back-2',
    'é',
    'é-2',
    '10',
    '-1 Luck',
    'Titled',
  ]);
  expect(listFiles(out).filter((name) => name.startsWith('up/png/'))).toHaveLength(12);
  expect((await buildDeck(deckOf(named('a'), { fileName: ({ name }) => `x ${name}` }), { out })).cards[0].name).toBe(
    'x a',
  );
});

test.each([
  ['a function', (component) => component],
  ['a memo', memo],
])('columns that React reserves reach %s as props', async (_, wrap) => {
  const baseDir = makeProject({ 'cards.csv': 'key,ref,children,__proto__\nk,r,c,p\n' });
  let seen = [];
  const front = wrap((props) => {
    seen = Object.entries(props);
    return <Front />;
  });
  expect(await buildDeck(deckOf('cards.csv', { front }), { baseDir, out: join(baseDir, 'out') })).toMatchObject({
    ok: true,
  });
  expect(seen.map(([, value]) => value)).toEqual(['k', 'r', 'c', 'p']);
});

test('a failing card does not stop the others, keeps its old file, and holds back the PDF', async () => {
  const out = scratchFolder();
  await buildDeck(deckOf(named('a', 'b', 'c')), { out });
  const report = await buildDeck(deckOf([{ name: 'a' }, { name: 'b', color: 'nope' }, { name: 'd' }]), {
    out,
    formats: ['png', 'pdf'],
  });
  expect(report).toMatchObject({
    ok: false,
    errors: [{ deck: 'd', card: 'b', row: 2, code: 'invalid-prop', path: 'Front > Card' }],
    skipped: [{ format: 'pdf' }],
    removed: [join(out, 'd', 'png', 'c.png')],
  });
  expect(listFiles(out)).toEqual(['d/png/a.png', 'd/png/b.png', 'd/png/d.png']);
});

test('only files that Deckle wrote, and that are unchanged, are removed', async () => {
  const out = scratchFolder();
  await buildDeck(deckOf(named('a', 'edited', 'gone'), { back: <Front /> }), { out, formats: ['png', 'webp'] });
  for (const name of ['d/png/mine.png', 'd/png/edited.png', 'secret']) writeFileSync(join(out, name), '');
  const forged = {
    version: 1,
    path: '../secret',
    format: 'png',
    card: 'x',
    hash: '47DEQpj8HBSa-_TImW-5JCeuQeRkm5NMpJWZG3hSuFU',
  };
  writeFileSync(join(out, 'd', '.deckle-manifest.jsonl'), JSON.stringify(forged), { flag: 'a' });
  await buildDeck(deckOf(named('a')), { out });
  expect(listFiles(out)).toEqual([
    'd/png/a.png',
    'd/png/edited.png',
    'd/png/mine.png',
    'd/webp/a.back.webp',
    'd/webp/a.webp',
    ...['edited', 'gone'].flatMap((name) => [`d/webp/${name}.back.webp`, `d/webp/${name}.webp`]),
    'secret',
  ]);
});

test('only builds some cards and leaves the rest; a pattern that picks none is an error', async () => {
  const out = scratchFolder();
  const deck = deckOf(named('Orc', 'Elf, Old', 'Ent', 'Imp'));
  await buildDeck(deck, { out });
  const pick = async (only) => (await buildDeck(deck, { out, only })).cards.map(({ name }) => name);
  expect([await pick('e*'), await pick('orc,4'), await pick('Elf, Old')]).toEqual([
    ['Elf, Old', 'Ent'],
    ['Orc', 'Imp'],
    ['Elf, Old'],
  ]);
  expect(listFiles(out)).toHaveLength(4);
  await expect(pick('Ork')).rejects.toThrow('No card matches "Ork". Did you mean "Orc"?');
});

test('strict holds back a card with a warning', async () => {
  const out = scratchFolder();
  const report = await buildDeck(deckOf(named('a', '\u{10FFFD}')), { out, strict: true });
  expect(report).toMatchObject({ ok: false, warnings: [{ code: 'glyph-missing', row: 2, side: 'front' }] });
  expect(listFiles(out)).toEqual(['d/png/a.png']);
});

test('bad copies are listed together, and too many are refused', async () => {
  const build = (values, copies = 'qty') =>
    buildDeck(
      deckOf(
        values.map((qty) => ({ qty })),
        { copies },
      ),
      { out: scratchFolder() },
    );
  await expect(build(['2', 'two', -1, 1.5, '2.000'])).rejects.toThrow(
    /row 2, column "qty": "two"\n.*row 3.*\n.*row 4.*\n.*row 5/,
  );
  await expect(build([10_001])).rejects.toMatchObject({ code: 'limit' });
  await expect(build([1], 'qtt')).rejects.toThrow('Did you mean "qty"?');
  expect((await build([3], (row) => row.copies)).warnings[0].message).toContain('undefined for every row');
  expect((await build([3], ({ qty }) => qty * 2)).cards[0].copies).toBe(6);
});

test('of several decks, one with bad data does not stop the rest; two with one name are an error', async () => {
  const out = scratchFolder();
  const report = await buildDeck([deckOf('missing.csv'), deckOf(named('a'), { name: 'e' })], { out });
  expect([report.ok, report.errors[0].deck, existsSync(join(out, 'e', 'png', 'a.png'))]).toEqual([false, 'd', true]);
  const pair = [deckOf('missing.csv'), deckOf(named('a'), { name: 'e' })];
  expect(await buildDeck(pair, { out, only: 'e' })).toMatchObject({ ok: true, cards: [{ name: 'a' }] });
  expect(await buildDeck(pair, { out, only: 'a' })).toMatchObject({ ok: false, cards: [{ name: 'a' }] });
  await expect(buildDeck([deckOf([]), deckOf([], { name: 'D' })], { out })).rejects.toThrow('share the folder');
});

test("a deck's fonts come from files or folders, and its paths start at its own file", async () => {
  const baseDir = makeProject({
    'fonts/a.ttf': readFileSync(packageFile('dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf')),
  });
  await buildDeck(deckOf(named('a'), { fonts: [{ src: 'fonts', family: 'House' }] }), {
    baseDir,
    out: join(baseDir, 'out'),
  });
  expect(measureText('Ham', { font: { family: 'House' } }).width).toBeGreaterThan(measureText('Ham').width * 1.2);
  await expect(buildDeck(deckOf('missing.csv'), { out: join(baseDir, 'out') })).rejects.toThrow(
    join(import.meta.dirname, 'missing.csv'),
  );
});

test.each([
  [{ frnt: Front }, 'Did you mean "front"?'],
  [{ front: <Front /> }, 'not front: <Spell />'],
  [{ data: Promise.resolve([]) }, 'Await it first'],
])('a bad definition %# is refused at once', (more, message) => {
  expect(() => deckOf([], more)).toThrow(message);
});
