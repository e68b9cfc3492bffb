// Takes the screenshot of docs/table.md. It needs a build, and chromium on PATH or in CHROMIUM_PATH.
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchChromium } from '../../tests/fixtures/preview/launch.mjs';
import { joinTable } from '../../tests/fixtures/table/client.mjs';
import { launchTable } from '../../tests/fixtures/table/launch.mjs';

// A copy, so that a game that is going on in the example is left alone.
const folder = mkdtempSync(join(tmpdir(), 'deckle-table-'));
cpSync('examples/saltlight', folder, { recursive: true, filter: (path) => !path.includes('.deckle') });
symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
const [browser, table] = await Promise.all([launchChromium(), launchTable(folder)]);
try {
  const guest = await joinTable(table.invite);
  const host = await joinTable(table.host);
  await host.ask({ type: 'reset', seats: 2 });
  const deal = (count: number, name: string, seat?: number) => ({ count, onto: host.zone(name, seat).id });
  const layout = [
    deal(2, 'discard'),
    deal(3, 'coast'),
    deal(4, 'voyage'),
    deal(2, 'harbour', 0),
    deal(3, 'harbour', 1),
  ];
  for (const { count, onto } of layout)
    for (let dealt = 0; dealt < count; dealt++)
      await host.ask({ type: 'put', picks: [{ piece: host.stack('deck').pieces.at(-1).handle }], onto });

  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(table.host);
  await page.waitForFunction(() => document.querySelector('.face img') && !document.querySelector('.face:empty'));
  const { x, y } = host.zone('coast');
  guest.socket.send(JSON.stringify({ type: 'point', at: { x: x - 60, y: y - 10 } }));
  const voyage = await page.locator('[data-zone="z:voyage"]').boundingBox();
  if (voyage) await page.mouse.move(voyage.x + voyage.width * 0.53, voyage.y + voyage.height / 2);
  await page.locator('#loupe img[src$="?large"]').waitFor();
  await page.screenshot({ path: 'docs/images/table.jpeg', quality: 82, animations: 'disabled' });
} finally {
  await Promise.all([browser.close(), table.stop()]);
  rmSync(folder, { recursive: true, force: true });
}
