import { expect, test } from 'vitest';
import { DECK, rows, theme } from '../fixtures/preview/project.ts';
import { colorOf, openProject } from './open-page.ts';

test("the proof shows cards as the deck's press will print them, and follows its settings", async () => {
  const { page, tile, save } = await openProject({ 'cards.csv': rows(2), 'theme.ts': theme('#00ff00') });
  const shown = () => colorOf(tile('Card 1').locator('img'));
  await expect.poll(shown).toBe('#00ff00');
  await page.getByRole('button', { name: 'Proof' }).click();
  const dullGreen = /^#[5-8].[a-c].[2-5].$/;
  await expect.poll(shown).toMatch(dullGreen);
  const swop = await shown();

  save('deck.tsx', DECK.replace("name: 'spells',", "name: 'spells', press: { profile: 'fogra39' },"));
  await expect.poll(shown).toSatisfy((color) => color !== swop && dullGreen.test(color));

  await page.keyboard.press('k');
  await expect.poll(shown).toBe('#00ff00');
});
