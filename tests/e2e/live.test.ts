import { expect, test } from 'vitest';
import { DECK, rows, square, theme } from '../fixtures/preview/project.ts';
import { colorOf, openProject } from './open-page.ts';

test('saves arrive, and the cards in sight stay where they are', async () => {
  const lines = { 103: 'Art,,art/a.svg,' };
  const { page, tile, save, settled } = await openProject({
    'cards.csv': rows(200, lines),
    'art/a.svg': square('black'),
  });
  await page.locator('#cards').evaluate((cards) => cards.scrollTo(0, 7500));
  await settled();
  const topOf = async () => (await tile('Art').boundingBox())?.y ?? Number.NaN;
  await tile('Art').scrollIntoViewIfNeeded();
  const top = await topOf();

  save('theme.ts', theme('#00ff00'));
  await expect.poll(() => colorOf(tile('Art'))).toBe('#00ff00');
  const picture = () => tile('Art').locator('img').getAttribute('src');
  const before = await picture();
  save('art/a.svg', square('white'));
  await expect.poll(picture).not.toBe(before);
  expect(await topOf()).toBe(top);

  // Two rows of cards more, above all the others.
  const added = Array.from({ length: 10 }, (_, index) => `New ${index},,,\n`).join('');
  const scrolled = () => page.locator('#cards').evaluate((cards) => cards.scrollTop);
  const earlier = await scrolled();
  save('cards.csv', rows(200, lines).replace('\n', `\n${added}`));
  await expect.poll(scrolled).toBeGreaterThan(earlier);
  expect(await topOf()).toBe(top);
});

test('each kind of error lies over the last good cards, and clears when it is mended', async () => {
  const { page, tile, save, read, settled } = await openProject();
  const banner = page.locator('#banner');
  for (const [name, broken, message] of [
    ['deck.tsx', DECK.replace('</Card>', '</Crad>'), 'Cannot compile'],
    ['cards.csv', '', 'cards.csv'],
    ['deck.tsx', DECK.replace('/* FRONT */', 'name.missing.length;'), 'Cannot read properties of undefined'],
    ['deck.tsx', DECK.replace('/* FRONT */', "while (name === 'Card 2');"), '"Card 2" (row 3)'],
  ] as const) {
    const [good, picture] = [read(name), await tile('Card 2').locator('img').getAttribute('src')];
    save(name, broken);
    await banner.getByText(message).first().waitFor();
    expect(await tile('Card 2').locator('img:visible').getAttribute('src')).toBe(picture);
    save(name, good);
    await banner.waitFor({ state: 'hidden' });
    await settled();
    await expect.poll(() => colorOf(tile('Card 2'))).toBe('#ff0000');
  }
});

test('an open card follows its row, and the page says when the server has stopped', async () => {
  const { page, tile, save, stop } = await openProject();
  await tile('Card 2').click();
  save('cards.csv', rows(3, { 1: 'Card 2,moved up,,', 2: 'Other,,,' }));
  await expect.poll(() => page.locator('aside').innerText()).toMatch(/Card 2\s+spells · row 2/);
  await expect.poll(() => page.locator('#cells').getByLabel('Note').inputValue()).toBe('moved up');
  await stop();
  await page.getByText('The preview has stopped').waitFor();
});
