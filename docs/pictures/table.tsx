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
  await guest.until(() => guest.surround.rules?.turn === 0);
  // Both sail three cards out and buy what they can, until the host has a choice to make at a full table.
  const size = (name: string, seat?: number) => host.stack(name, seat)?.pieces.length ?? 0;
  for (let round = -1; ; ) {
    await host.until(
      () =>
        host.surround.rules.round !== round && (host.surround.rules.turn ?? host.surround.rules.scores) !== undefined,
    );
    const { turn, scores } = host.surround.rules;
    round = host.surround.rules.round;
    if (scores) {
      await host.ask({ type: 'reset', seats: 2 });
      continue;
    }
    const player = turn === 0 ? host : guest;
    await player.until(() => player.surround.rules.round === round && player.surround.rules.moves.length);
    const words: string[] = player.surround.rules.moves.map((move: { words: string }) => move.words);
    const isFull = size('voyage') >= 3 && size('harbour', 0) >= 2 && size('harbour', 1) >= 2 && size('coast') > 0;
    if (turn === 0 && isFull && words.some((text) => /^buy/i.test(text))) break;
    const wanted = size('voyage') < 3 ? /^(reveal|buy|end)/i : /^(anchor|buy|end)/i;
    await player.ask({
      type: 'play',
      round,
      move: Math.max(
        0,
        words.findIndex((text) => wanted.test(text)),
      ),
    });
  }

  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(table.host);
  await page.waitForFunction(() => document.querySelector('.face img') && !document.querySelector('.face:empty'));
  const { x, y } = host.zone('coast');
  guest.socket.send(JSON.stringify({ type: 'point', at: { x: x - 60, y: y - 10 } }));
  const card = page.locator(`[aria-label="${host.stack('voyage').pieces[0].name}"]`).first();
  // The camera may still be moving when the pointer first arrives.
  for (let tries = 0; tries < 10 && !(await page.locator('#loupe img').first().isVisible()); tries++) {
    const box = await card.boundingBox();
    if (box) await page.mouse.move(box.x + box.width / 2 + tries, box.y + box.height / 2, { steps: 4 });
    await page.waitForTimeout(2000);
  }
  await page.locator('#loupe img[src$="?large"]').waitFor();
  await page.screenshot({ path: 'docs/images/table.jpeg', quality: 82, animations: 'disabled' });
} finally {
  await Promise.all([browser.close(), table.stop()]);
  rmSync(folder, { recursive: true, force: true });
}
