import type { Browser, Locator } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { isSettled, launchChromium } from '../fixtures/preview/launch.mjs';
import { type Files, startProject } from '../fixtures/preview/project.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Opens a preview. The test fails if the page throws, breaks its own policy, or asks another server for anything. */
export async function openPage(url: string) {
  const page = await browser.newPage({ viewport: { width: 1300, height: 800 } });
  const faults: string[] = [];
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^(data|blob):/.test(request.url()) || request.url().startsWith(url) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const settled = () => page.waitForFunction(isSettled);
  await settled();
  const tile = (title: string) => page.locator('.tile', { has: page.getByText(title, { exact: true }) });
  return { page, settled, tile, titles: () => page.locator('#cards .title').allTextContents() };
}

export async function openProject(files?: Files) {
  const project = await startProject(files);
  return { ...project, ...(await openPage(project.url)) };
}

/** The colour on the screen low in the middle of an element, where the test cards have only paper. */
export async function colorOf(element: Locator): Promise<string> {
  const { x, y, width, height } = (await element.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const shot = await element
    .page()
    .screenshot({ clip: { x: x + width / 2, y: y + height * 0.75, width: 1, height: 1 } });
  return `#${(await sharp(shot).raw().toBuffer()).toString('hex', 0, 3)}`;
}
