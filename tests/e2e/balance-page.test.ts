import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { balancePage } from '../../packages/studio/src/report/balance-page.tsx';
import { launchChromium } from '../fixtures/preview/launch.mjs';
import { balance, deck, ODD_NAME } from '../support/balance-result.ts';
import { makeProject } from '../support/project.ts';

test('the balance page stands alone, plots to scale, and fits a phone and the dark', async () => {
  const folder = makeProject({ 'balance.html': await balancePage(balance, [deck], '.') });
  const url = pathToFileURL(join(folder, 'balance.html')).href;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults: string[] = [];
  page.on('console', (message) => faults.push(message.text()));
  page.on(
    'request',
    (request) => request.url() === url || request.url().startsWith('data:') || faults.push(request.url()),
  );
  await page.goto(url);

  expect(await page.locator('#effects .name').allTextContents()).toEqual([ODD_NAME, 'Broken', 'Plain', 'Hidden']);
  expect(await page.locator('img').evaluateAll((all) => all.map((img) => img.naturalHeight))).toEqual([
    400, 400, 400, 400,
  ]);
  const middle = async (part) =>
    part.evaluate((one) => one.getBoundingClientRect().x + one.getBoundingClientRect().width / 2);
  const tick = await middle(page.locator('#effects text', { hasText: '+15' }));
  expect(Math.abs((await middle(page.locator('#effects .strong circle'))) - tick)).toBeLessThan(1);

  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await paper()).not.toBe(light);
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(faults).toEqual([]);
});
