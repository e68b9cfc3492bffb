import { expect, test } from 'vitest';
import { DECK, rows } from '../fixtures/preview/project.ts';
import { openProject } from './open-page.ts';

test('a notice is listed, and its place is marked on the card until it is mended', async () => {
  const badge = '<Rectangle id="badge" x={150} y={60} width={60} height={50} fill="gold" />';
  const { page, tile, save } = await openProject({
    'deck.tsx': DECK.replace('</Card>', `${badge}</Card>`),
    'cards.csv': rows(2, { 1: 'Old Ember Fox,,,', 2: 'Owl,,,' }),
  });
  const fox = tile('Old Ember Fox');
  await expect.poll(() => fox.locator('.mark').textContent()).toBe('1 notice');
  expect(await tile('Owl').locator('.place').count()).toBe(0);
  const [card, place] = [await fox.locator('img').boundingBox(), await fox.locator('.place.notice').boundingBox()];
  const inUnits = (length) => (length * 750) / card.width;
  expect(inUnits(place.x + place.width / 2 - card.x)).toBeCloseTo(180, -1.5);
  expect(inUnits(place.y + place.height / 2 - card.y)).toBeCloseTo(82, -1.5);

  await fox.click();
  await expect.poll(() => page.locator('#detail-problems').textContent()).toMatch(/text-covered.*by Rectangle#badge/);
  await expect.poll(() => page.locator('#stage .place').count()).toBe(1);
  save('deck.tsx', DECK);
  await expect.poll(() => page.locator('#stage .place').count()).toBe(0);
});
