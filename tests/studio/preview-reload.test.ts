import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startClient, until } from '../fixtures/preview/client.ts';
import { DECK, rows, square, theme } from '../fixtures/preview/project.ts';
import { xlsx } from '../fixtures/rows/workbooks.ts';

const font = (name: string) => readFileSync(new URL(`../../dist/bundled/${name}.ttf`, import.meta.url));

test('a save of the template, an import or the spreadsheet is followed', async () => {
  const { folder, save, seen, colorOf } = await startClient();
  expect(await colorOf(0)).toBe('#ff0000');
  save('theme.ts', theme('#00ff00'));
  await until(async () => expect(await colorOf(0)).toBe('#00ff00'));
  save('deck.tsx', DECK.replace('{paper}', '"#123456"'));
  await until(async () => expect(await colorOf(0)).toBe('#123456'));
  // As spreadsheet programs save.
  save('cards.tmp', rows(5));
  renameSync(join(folder, 'cards.tmp'), join(folder, 'cards.csv'));
  await until(() => expect(seen.catalog.cards).toHaveLength(5));
});

test('the last of many quick saves wins', async () => {
  const { save, colorOf, healthy } = await startClient();
  for (const [index, pause] of [0, 30, 45, 60, 120, 45, 10].entries()) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    save('theme.ts', theme(`#00000${index}`));
  }
  await until(async () => expect(await colorOf(0)).toBe('#000006'));
  await healthy();
});

test('a picture or a font counts, though its card was never asked for', async () => {
  const { save, seen, allChecked } = await startClient({
    'deck.tsx': DECK.replace(
      '/* FRONT */',
      "if (family) registerFont(import.meta.dirname + '/type/own.ttf', { family });",
    ).replace('Image,', 'Image, registerFont,'),
    'cards.csv': rows(30, { 29: 'Art,,art/deep/a.svg,', 30: 'Type,,,Own' }),
    'art/deep/a.svg': square('red'),
    'type/own.ttf': font('DejaVuSerif'),
  });
  await allChecked();
  expect(seen.found).toEqual([]);
  save('art/deep/a.svg', 'not a picture');
  await until(() => expect(seen.found).toMatchObject([[28, [{ code: 'image' }]]]));
  await allChecked();
  save('type/own.ttf', 'not a font');
  await until(() => expect(seen.found[1]).toMatchObject([29, [{ code: 'font' }]]));
});

test('a folder of pictures may come late, go, and come back', async () => {
  const { folder, save, seen, card, allChecked } = await startClient({
    'cards.csv': rows(1, { 1: 'Art,,art/a.svg,' }),
  });
  const hashes = new Set<string | undefined>([undefined]);
  const showsNew = async (color: string) => {
    save('art/a.svg', square(color));
    const shown = await until(async () => {
      const hash = (await card(0)).picture?.hash;
      expect(hashes).not.toContain(hash);
      return hash;
    });
    hashes.add(shown);
    await allChecked();
  };
  const isMissing = () => until(() => expect(seen.found).toMatchObject([[0, [{ code: 'image' }]]]));
  await isMissing();
  await showsNew('red');
  rmSync(join(folder, 'art'), { recursive: true });
  await isMissing();
  await showsNew('green');
  await showsNew('blue');
  // Replaced in one go, as by a checkout.
  rmSync(join(folder, 'art'), { recursive: true });
  await showsNew('black');
  await showsNew('white');
});

test('a syntax error leaves the last good cards, which cannot be printed, until it is mended', async () => {
  const { save, seen, ask, colorOf, failing, healthy } = await startClient();
  save('theme.ts', 'export const paper = ;');
  expect((await failing('Cannot compile'))?.source).toMatch(/^theme\.ts:1:22\n> 1 \| export const paper = ;/);
  expect(seen.status.stale).toBe(true);
  expect(await colorOf(2)).toBe('#ff0000');
  expect(await (await ask('pdf?deck=0')).json()).toEqual({ message: expect.stringContaining('out of date') });
  save('theme.ts', theme('#00ff00'));
  await healthy();
  expect(await colorOf(2)).toBe('#00ff00');
});

test('a deck that starts broken appears once its missing import is written', async () => {
  const { save, colorOf, failing, healthy } = await startClient({ 'deck.tsx': DECK.replace('theme.ts', 'later.ts') });
  await failing('Could not resolve "./later.ts"');
  save('later.ts', theme('#00ff00'));
  await healthy();
  expect(await colorOf(0)).toBe('#00ff00');
});

const workbook = xlsx([['Name'], ['One'], ['Two'], ['Three']]);

test.each([
  ['cards.csv', rows(3), ['', 'Name,Note,Art,Family\n', 'Name,Note\n"Cut in the mid']],
  ['cards.xlsx', workbook, ['', workbook.subarray(0, workbook.length / 2)]],
])('a half-saved %s does not empty the gallery', async (name, whole, halves) => {
  const { save, seen, failing, healthy } = await startClient({
    'deck.tsx': DECK.replace('cards.csv', name),
    [name]: whole,
  });
  for (const half of halves) {
    save(name, half);
    await failing(name);
    expect([seen.status.stale, seen.catalog.cards.length]).toEqual([true, 3]);
    save(name, whole);
    await healthy();
  }
});

test('a deck that never loaded does not hold back the others', async () => {
  const two = DECK.replace(
    /default (.*);/,
    "default [$1, defineDeck({ name: 'late', data: 'late.csv', front: Front })];",
  );
  const { save, seen, colorOf, failing, healthy } = await startClient({ 'deck.tsx': two });
  expect(await failing('There is no file')).toMatchObject({ deck: 'late' });
  save('theme.ts', theme('#00ff00'));
  await until(async () => expect(await colorOf(0)).toBe('#00ff00'));
  save('late.csv', rows(2));
  await healthy();
  expect(seen.catalog.cards.map(({ deck }) => deck)).toEqual([0, 0, 0, 1, 1]);
});
