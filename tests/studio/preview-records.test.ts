import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { RecordStore } from '../../packages/studio/src/preview/server/record-store.ts';
import { startClient, until } from '../fixtures/preview/client.ts';
import { DECK, type Files, rows, square } from '../fixtures/preview/project.ts';

/** A preview whose `reload` saves a file, and resolves once the new version has checked every card. */
async function startChecked(files: Files) {
  const client = await startClient(files);
  await client.allChecked();
  async function reload(name: string, content: string | Uint8Array) {
    const { version } = client.seen.catalog;
    client.save(name, content);
    await until(() => expect(client.seen.catalog.version).not.toBe(version));
    await client.allChecked();
  }
  return { ...client, reload };
}

const LOG =
  "const log = (text) => require('node:fs').appendFileSync(import.meta.dirname + '/calls.log', text + '\\n');";

test('after an edit of one row every component runs, but only that row is laid out', async () => {
  // Only its caller tells whether a function is asked by a layout, or whether it still answers the same.
  const cell = "() => { if (!new Error().stack.includes('answersAlike')) log('lay out ' + name); }";
  const grid = `<Grid rows={1} columns={1} width={9} height={9} cell={${cell}}><Rectangle width={5} height={5} /></Grid>`;
  const { save, read, reload } = await startChecked({
    'deck.tsx': DECK.replace('Image,', 'Image, Grid,')
      .replace('/* TOP */', LOG)
      .replace('/* FRONT */', "log('run ' + name);")
      .replace('</Card>', `${grid}</Card>`),
  });
  const lines: Record<number, string> = {};
  // The second edit shows that what was handed to a process is handed on.
  for (const edited of [2, 3]) {
    save('calls.log', '');
    lines[edited] = `Card ${edited},edited,,`;
    await reload('cards.csv', rows(3, lines));
    const calls = [...new Set(read('calls.log').trim().split('\n'))].sort();
    expect(calls).toEqual([`lay out Card ${edited}`, 'run Card 1', 'run Card 2', 'run Card 3']);
  }
});

test('the findings of an unchanged card are reported again, at the lines where they are now', async () => {
  const { seen, reload } = await startChecked({ 'cards.csv': rows(2, { 2: `Long,${'word '.repeat(99)},,` }) });
  const before = JSON.stringify(seen.found);
  expect(before).toContain('deck.tsx:10:');
  await reload('deck.tsx', `\n${DECK}`);
  expect(JSON.stringify(seen.found)).toBe(before.replaceAll('deck.tsx:10:', 'deck.tsx:11:'));
});

test('a card whose painting fails is reported by each version, and a picture stays followed', async () => {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 } as const;
  const whole = await sharp({ create: { width: 99, height: 99, channels: 3, background: 'red', noise } })
    .png()
    .toBuffer();
  // Its header and its end are sound, so only decoding meets the damage.
  const damaged = Buffer.from(whole).fill(0, 500, 5000);
  const lines = { 1: 'Damaged,,a.png,', 2: 'Sound,,b.svg,' };
  const { seen, reload } = await startChecked({
    'cards.csv': rows(2, lines),
    'a.png': damaged,
    'b.svg': square('red'),
  });
  const failures = () => seen.found.map(([card, [problem]]) => `${card} ${problem?.severity} ${problem?.code}`);
  expect(failures()).toEqual(['0 error image']);
  await reload('cards.csv', rows(3, lines));
  expect(failures()).toEqual(['0 error image']);
  await reload('a.png', whole);
  expect(failures()).toEqual([]);
  await reload('a.png', damaged);
  expect(failures()).toEqual(['0 error image']);
  await reload('b.svg', 'not a picture');
  expect(failures()).toEqual(['0 error image', '1 error image']);
});

test('a Draw that throws is reported by each version', async () => {
  const draw = "<Draw width={9} height={9} paint={() => { if (note) throw new Error('No ink'); }} />";
  const { seen, reload } = await startChecked({
    'deck.tsx': DECK.replace('Image,', 'Image, Draw,').replace('</Card>', `${draw}</Card>`),
  });
  expect(seen.found).toEqual([]);
  for (const length of [3, 4]) {
    await reload('cards.csv', rows(length, { 2: 'Card 2,dry,,' }));
    expect(seen.found).toMatchObject([[1, [{ severity: 'error', message: expect.stringContaining('No ink') }]]]);
  }
});

test('the check of the last good cards goes on once a save has failed to load', async () => {
  const waiting = 'for (const end = Date.now() + 30; Date.now() < end; );';
  const { seen, save, failing, allChecked } = await startClient({
    'deck.tsx': DECK.replace('/* FRONT */', waiting),
    'cards.csv': rows(60),
  });
  save('theme.ts', 'export const paper = ;');
  await failing('Cannot compile');
  await allChecked();
  expect(seen.status.stale).toBe(true);
});

test('two decks that give one name to different fonts each show their own', async () => {
  const font = (name: string) => readFileSync(new URL(`../../dist/bundled/${name}.ttf`, import.meta.url));
  const deckOf = (name: string) =>
    `defineDeck({ name: '${name}', data: 'cards.csv', front: Front, fonts: { src: '${name}.ttf', family: 'Own' } })`;
  const template = (...names: string[]) => DECK.replace(/default .*;/, `default [${names.map(deckOf)}];`);
  const { card, reload } = await startChecked({
    'deck.tsx': template('serif'),
    'cards.csv': rows(1, { 1: 'Ember Fox,,,Own' }),
    'serif.ttf': font('DejaVuSerif'),
    'mono.ttf': font('DejaVuSansMono'),
  });
  const imageOf = async (index: number) => (await card(index, 'pixels=300')).picture?.image;
  const serif = await imageOf(0);
  await reload('deck.tsx', template('mono'));
  const mono = await imageOf(0);
  expect(new Set([serif, mono, undefined]).size).toBe(3);
  await reload('deck.tsx', template('serif', 'mono'));
  expect(await Promise.all([0, 1, 0, 1].map(imageOf))).toEqual([serif, mono, serif, mono]);
});

test('the store keeps to its size, and drops what was used longest ago', () => {
  const store = new RecordStore(12);
  for (const key of ['a', 'b', 'c', 'a', 'd']) store.add(new Map([[key, '...']]));
  expect([...store.records.keys()]).toEqual(['c', 'a', 'd']);
});
