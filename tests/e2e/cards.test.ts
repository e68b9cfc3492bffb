import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { EDITABLE, SCHEMA_CSV } from '../fixtures/preview/editable.ts';
import { rows, square } from '../fixtures/preview/project.ts';
import { colorOf, openProject } from './open-page.ts';

async function drop(target: Locator, name: string, content: string) {
  const dataTransfer = await target.page().evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

test('a row is edited beside its card, and every edit is undone', async () => {
  const { page, tile, read } = await openProject(EDITABLE);
  const line = (number: number) => () => read('cards.csv').split('\r\n')[number - 1];
  const field = (name: string) => page.locator('#cells').getByLabel(name, { exact: true });
  await drop(tile('Bear'), 'bear.svg', square('brown'));
  await expect.poll(line(4)).toBe('Bear;day;3;nein;Rest.;art/bear.svg;1');

  await tile('Owl').click();
  await field('Kind').selectOption('night');
  await expect.poll(() => colorOf(page.locator('#stage img'))).toBe('#0000ff');
  await field('Rare').check();
  await field('Cost').press('ArrowUp');
  // The card gets another key, and a pause between two words must not cost the space.
  await field('Name').fill('Old ');
  await expect.poll(() => page.locator('#detail-title').textContent()).toBe('Old');
  await page.keyboard.type('<b>Owl');
  await field('Rules').focus();
  await field('Rules').evaluate((rules: HTMLTextAreaElement) => rules.setSelectionRange(5, 5));
  await page.getByRole('button', { name: 'Insert {moon}' }).click();
  await expect.poll(line(2)).toBe('Old <b>Owl;night;2;ja;"Gain {moon}{sun}.";;1');

  await page.getByRole('button', { name: 'Duplicate' }).click();
  await expect.poll(() => page.locator('#detail-title').textContent()).toBe('Old <b>Owl copy');
  await expect.poll(() => field('Name').evaluate((name) => name === document.activeElement)).toBe(true);
  await page.getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => page.locator('#detail-title').textContent()).toBe('Fox');
  await page.keyboard.press('n');
  await expect.poll(() => field('Name').inputValue()).toBe('New card');

  for (let step = 0; step < 9; step++) await page.keyboard.press('Control+z');
  await expect.poll(() => read('cards.csv')).toBe(SCHEMA_CSV);
  await page.getByRole('button', { name: 'Redo' }).click();
  await expect.poll(line(4)).toContain('art/bear.svg');
});

test('typing that does not fit, or that a change on disk has overtaken, is told and kept', async () => {
  const { page, tile, read, save } = await openProject(EDITABLE);
  const cost = page.locator('#cells').getByLabel('Cost');
  await tile('Fox').click();
  await cost.fill('twelve');
  await page.getByText('"twelve" is not a number').waitFor();
  await page.getByRole('button', { name: 'Next' }).click();
  await expect.poll(() => cost.inputValue()).toBe('3');
  expect(read('cards.csv')).toBe(SCHEMA_CSV);

  const theirs = SCHEMA_CSV.replace('Owl', 'Elk;day;1;nein;;;1\r\nOwl');
  save('cards.csv', theirs);
  await page.getByText('row 5').waitFor();
  await expect.poll(() => page.locator('#progress').textContent()).toBe('Live');
  await page.getByRole('button', { name: '1 row not saved' }).click();
  await expect.poll(() => page.locator('#detail-facts').textContent()).toContain('row 4');
  expect(await cost.inputValue()).toBe('twelve');

  save('cards.csv', theirs.replace('Draw a card', 'Draw two'));
  await page.getByText('cards.csv changed on disk meanwhile').waitFor();
  await cost.fill('7');
  expect(read('cards.csv')).toContain('Fox;Night;2;ja;Draw two');
  await page.getByRole('button', { name: 'Put mine into row 4' }).click();
  await expect.poll(() => read('cards.csv')).toContain('Fox;Night;7;ja;Draw two');
});

test('the grid is edited by keyboard, and holds only the rows in sight', async () => {
  const { page, read } = await openProject({ 'cards.csv': rows(2000) });
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel);
  await page.keyboard.press('g');
  await page.getByLabel('Name, row 2', { exact: true }).waitFor();
  for (const key of ['ArrowDown', 'ArrowDown', 'Tab']) await page.keyboard.press(key);
  expect(await focused()).toBe('Note, row 3');
  await page.locator('.grid-stage [data-state=fresh]').waitFor();
  const picture = () => page.locator('.grid-stage img').getAttribute('src');
  const before = await picture();
  await page.keyboard.type('=gift, "free"');
  await expect.poll(picture).not.toBe(before);
  await page.keyboard.press('Enter');
  expect(await focused()).toBe('Note, row 4');
  await expect.poll(() => read('cards.csv').split('\n')[2]).toBe('Card 2," =gift, ""free""",,');
  for (const _ of [1, 2, 3]) await page.keyboard.press('PageDown');
  expect(Number((await focused())?.split(' ').at(-1))).toBeGreaterThan(40);
  expect(await page.locator('#grid tr').count()).toBeLessThan(40);
  await page.getByLabel('Search').fill('card 1999');
  await expect.poll(() => page.locator('#grid tbody th').allTextContents()).toEqual(['2000']);
});
