// Takes the screenshot of docs/studio.md. It needs a build, and chromium on PATH or in CHROMIUM_PATH.
import sharp from 'sharp';
import { isSettled, launchChromium, launchPreview } from '../../tests/fixtures/preview/launch.mjs';

const browser = await launchChromium();
const preview = await launchPreview('examples/saltlight');
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(preview.url);
  await page.locator('.tile').nth(1).click();
  await page.getByRole('button', { name: 'Design', exact: true }).click();
  await page.locator('.design[aria-busy=false]').waitFor();
  await page.waitForFunction(isSettled);
  const card = await page.locator('.design-overlay').boundingBox();
  if (card) await page.mouse.click(card.x + card.width * 0.55, card.y + card.height * 0.71);
  await page.locator('.design-inspector').waitFor();
  await page.locator('#progress.live').waitFor();
  await sharp(await page.screenshot())
    .webp({ quality: 88, smartSubsample: true })
    .toFile('docs/images/studio-design.webp');
} finally {
  await Promise.all([browser.close(), preview.stop()]);
}
