import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { BUILD_FORMATS } from '../../packages/deck/src/export/formats.ts';
import { CARDS, GAME_FILES, storedReport } from '../fixtures/balance/project.ts';
import { runCli } from '../support/project.ts';
import { openProject } from './open-page.ts';

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();

test('the statistics plot the rows, follow a save, and lead to a card', async () => {
  const rows = Array.from(
    { length: 30 },
    (_, at) => `Unit ${at},${at % 2 ? 'Beast' : 'Folk & <3'},${1 + (at % 5)},${2 * (at % 5) + (at % 3)}`,
  );
  const cards = ['Name,Type,Cost,Power', ...rows, 'Giant,Beast,1,30'].join('\n');
  const { page, save } = await openProject({ ...GAME_FILES, 'cards.csv': cards });
  await page.keyboard.press('3');
  const costs = () => page.locator('[data-column=cost] .bars').getAttribute('aria-label');
  await expect.poll(costs).toBe('cost: 1: 7 copies, 2: 6 copies, 3: 6 copies, 4: 6 copies, 5: 6 copies');
  expect(await page.locator('[data-column=type] dl > div').allTextContents()).toEqual(['Beast16', 'Folk & <315']);
  expect(await page.locator('#costs li').allTextContents()).toEqual([
    expect.stringMatching(/^High power: Giant has 30 at cost 1\./),
  ]);
  expect(await page.locator('#costs .odd title').allTextContents()).toEqual(['Giant']);

  await page.locator('#costs').getByRole('button', { name: 'Giant' }).click();
  expect(await page.locator('#detail').textContent()).toContain('Giant');
  await page.keyboard.press('Escape');
  save('cards.csv', cards.replace('Beast,1,30', 'Beast,5,9'));
  await expect.poll(costs).toMatch(/1: 6 copies.*5: 7 copies/);
  expect(await page.locator('#costs').textContent()).toContain('No card is clearly out of line.');
});

test('a balance run appears, and its suggestion is applied, undone, and outdated by a change of the cell', async () => {
  const { page, folder, read, save } = await openProject(GAME_FILES);
  await press(page, 'Balance');
  await page.getByText('No balance report yet').waitFor();
  expect((await runCli(folder, 'balance', '--games', '400', '--cores', '1')).code).toBe(0);
  await expect.poll(() => page.locator('.change').textContent()).toBe('power 12 → 5');
  await page.locator('.change').scrollIntoViewIfNeeded();
  await page.locator('.suggestion .thumb img').waitFor();
  expect(await page.locator('#balance-age').count()).toBe(0);

  await press(page, 'Apply');
  await page.getByText('✓ Applied').waitFor();
  expect(read('cards.csv')).toBe(CARDS.replace(';12', ';5'));
  expect(await page.locator('#balance-age').textContent()).toContain('1 card changed');
  await page.keyboard.press('Control+z');
  await page.locator('.apply[data-state=ready]').waitFor();
  expect(read('cards.csv')).toBe(CARDS);

  save('cards.csv', CARDS.replace(';12', ';9'));
  await expect
    .poll(() => page.locator('.apply').textContent())
    .toBe('This report is older than the cell, which is now 9.');
});

test('a report that lacks a part leaves the rest of the page working', async () => {
  const stored = JSON.parse(storedReport());
  stored.result.seats = undefined;
  const { page, titles } = await openProject({ ...GAME_FILES, 'out/balance.json': JSON.stringify(stored) });
  await press(page, 'Balance');
  await page.getByText('balance.json is damaged').waitFor();
  await press(page, 'Cards');
  expect(await titles()).toContain('Giant');
});

test('the buttons export in any format, print, and open a table that ends with the preview', async () => {
  const { page, folder, save, stop } = await openProject(GAME_FILES);
  await press(page, 'Export');
  expect(await page.locator(':popover-open button').count()).toBe(BUILD_FORMATS.length);
  await press(page, /^SVG/);
  await expect.poll(() => page.locator('#export').textContent()).toMatch(/8 files in out.cards/);
  expect(
    readdirSync(join(folder, 'out/cards'), { recursive: true }).filter((name) => /\.svg$/.test(`${name}`)),
  ).toHaveLength(8);
  await press(page, 'Close');

  const [sheets] = await Promise.all([page.waitForEvent('popup'), press(page, 'Print')]);
  await expect.poll(() => sheets.evaluate(() => document.contentType).catch(() => '')).toBe('application/pdf');
  await sheets.close();

  const [table] = await Promise.all([page.waitForEvent('popup'), press(page, 'Play')]);
  await table.waitForURL(/^http:/, { timeout: 120_000 });
  await expect.poll(() => table.title().catch(() => '')).toContain('Draws');
  const { origin } = new URL(table.url());
  await table.close();

  save('deck.tsx', GAME_FILES['deck.tsx'].replace('"wheat"', "{name === 'Giant' ? 'gren' : 'wheat'}"));
  await press(page, 'Export');
  await press(page, /^PNG/);
  await expect.poll(() => page.locator('#export').textContent()).toMatch(/not whole.*7 files.*Giant \(row 2\).*gren/is);

  await stop('SIGKILL');
  await expect
    .poll(() =>
      fetch(origin).then(
        () => 'runs',
        () => 'ended',
      ),
    )
    .toBe('ended');
});
