import { expect, test } from 'vitest';
import { TRANSLATED } from '../fixtures/preview/languages.ts';
import { openPage, openProject } from './open-page.ts';

test('the menu switches the language in every page, and an open card stays open', async () => {
  const { page, url, tile, titles } = await openProject(TRANSLATED);
  const other = await openPage(url);
  expect(await titles()).toEqual(['Owl', 'Fox', 'Bear']);
  await tile('Owl').click();
  const groups = () => page.locator('#fit-groups').textContent();
  await expect.poll(groups).toMatch(/^fitGroup "rules" is [\d.]+pt, set by "Bear" \(row 4\)$/);
  const picture = () => page.locator('#stage img').getAttribute('src');
  const english = await picture();

  await page.getByLabel('Language').selectOption('de');
  await expect.poll(() => page.locator('#detail-title').textContent()).toBe('Eule');
  await expect.poll(groups).toContain('set by "Bär"');
  expect(await picture()).not.toBe(english);
  await expect.poll(() => other.page.getByLabel('Language').inputValue()).toBe('de');
  await expect.poll(other.titles).toEqual(['Eule', 'Fuchs', 'Bär']);
  await expect.poll(() => other.tile('Fuchs').locator('.mark').textContent()).toBe('1 notice');
});

test('a deck without languages has no menu', async () => {
  const { page } = await openProject();
  expect(await page.locator('#language').isVisible()).toBe(false);
});
