// Takes the screenshots of docs/preview.md. It needs a build, and chromium on PATH or in CHROMIUM_PATH.
import sharp from 'sharp';
import { isSettled, launchChromium, launchPreview } from '../../tests/fixtures/preview/launch.mjs';

const browser = await launchChromium();
const preview = await launchPreview('examples/saltlight');
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 780 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  const settled = () => page.waitForFunction(isSettled);
  const shoot = async (name: string) =>
    sharp(await page.screenshot())
      .webp({ quality: 88, smartSubsample: true })
      .toFile(`docs/images/${name}.webp`);

  await page.goto(preview.url);
  await page.locator('#progress.live').waitFor();
  await settled();
  await shoot('preview');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('.tile').nth(1).click();
  for (const key of ['t', 'b', 's']) await page.keyboard.press(key);
  await page.locator('#stage .guide.bleed').waitFor();
  await page.locator('.palette').waitFor();
  await settled();
  const card = await page.locator('#stage img').boundingBox();
  if (card) await page.mouse.move(card.x + card.width * 0.86, card.y + card.height * 0.79);
  await page.getByRole('tooltip').waitFor();
  await shoot('preview-card');

  await page.emulateMedia({ colorScheme: 'light' });
  for (const key of ['t', 'b', 's', 'g']) await page.keyboard.press(key);
  await page.getByLabel('Rules, row 6', { exact: true }).click();
  await page.locator('.grid-stage [data-state=fresh]').waitFor();
  await shoot('preview-grid');
} finally {
  await Promise.all([browser.close(), preview.stop()]);
}
