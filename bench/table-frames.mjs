// Measures the CPU that a frame of the table costs in Chromium, with no GPU: node bench/table-frames.mjs [--frames=120]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../tests/fixtures/preview/launch.mjs';
import { launchTable } from '../tests/fixtures/table/launch.mjs';

const FRAMES = Number(parseArgs({ options: { frames: { type: 'string', default: '120' } } }).values.frames);
const [DESIGNS, COPIES] = [100, 10];
const [WIDTH, HEIGHT] = [1280, 800];
const GAME = `import { Card, defineDeck, TextUniform } from 'deckle';
import { defineGame } from 'deckle/game';
const front = ({ name, hue }) => (
  <Card size="poker" fill={'hsl(' + hue + ' 50% 70%)'} padding="5mm"><TextUniform width={600} height={200}>{name}</TextUniform></Card>
);
const cards = defineDeck({ name: 'cards', data: 'cards.csv', front, copies: 'copies' });
export default defineGame({
  name: 'Frames',
  players: 1,
  decks: [cards],
  zones: { field: { shape: 'free', size: ['297cm', '215cm'] } },
  setup: (game) => void game.zone('field').add(game.pieces(cards)),
});`;

const folder = mkdtempSync(join(tmpdir(), 'deckle-frames-'));
const lines = Array.from({ length: DESIGNS }, (_, n) => `Card ${n},${n * 37},${COPIES}`);
writeFileSync(join(folder, 'cards.csv'), ['Name,Hue,Copies', ...lines].join('\n'));
writeFileSync(join(folder, 'game.tsx'), GAME);
const [browser, table] = await Promise.all([launchChromium(), launchTable(folder)]);
try {
  if (table.stderr) throw new Error(table.stderr);
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  const [system, tab] = [await browser.newBrowserCDPSession(), await page.context().newCDPSession(page)];
  await tab.send('Performance.enable');
  await page.goto(table.host);
  await page.waitForFunction((all) => document.querySelectorAll('.piece img').length === all, DESIGNS * COPIES);

  /** In milliseconds. The browser's own process is left out, since its work here is to pass on the scripted input. */
  async function spent() {
    const [{ processInfo }, { metrics }] = [
      await system.send('SystemInfo.getProcessInfo'),
      await tab.send('Performance.getMetrics'),
    ];
    const drawing = processInfo.filter(({ type }) => /renderer|gpu/i.test(type));
    return {
      main: metrics.find(({ name }) => name === 'ThreadTime').value * 1000,
      all: drawing.reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0),
    };
  }

  const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));
  const rest = () => page.waitForTimeout(700);

  /** With the start and the end of the gesture, and the sharp drawing that follows it. */
  async function measure(name, step, button) {
    await rest();
    const before = await spent();
    if (button) await page.mouse.down({ button });
    for (let index = 1; index <= FRAMES; index++) await Promise.all([step((2 * Math.PI * index) / FRAMES), frame()]);
    if (button) await page.mouse.up({ button });
    await rest();
    const after = await spent();
    const each = (part) => `${((after[part] - before[part]) / FRAMES).toFixed(1)} ms`;
    console.log(`| ${name} | ${each('main')} | ${each('all')} |`);
  }

  async function measureAll(view) {
    const box = await page.locator('.piece').nth(506).boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const circle = (angle) => page.mouse.move(x + 150 * Math.sin(angle), y + 80 * (1 - Math.cos(angle)));
    await page.mouse.move(x, y);
    await measure(`Pan, ${view}`, circle, 'middle');
    await measure(`Zoom, ${view}`, (angle) => page.mouse.wheel(0, angle <= Math.PI ? -8 : 8));
    await measure(`Drag, ${view}`, (angle) => circle(angle * 0.9), 'left');
    await page.keyboard.press('Control+z');
    await rest();
  }

  console.log(
    `${DESIGNS * COPIES} loose cards at ${WIDTH} × ${HEIGHT}; ${availableParallelism()} cores of ${cpus()[0].model}\n`,
  );
  console.log('| CPU a frame | Main thread | With raster and compositing |\n|---|---|---|');
  await measureAll('close');
  await page.keyboard.press('z');
  await rest();
  await measureAll('all in sight');
} finally {
  await Promise.all([browser.close(), table.stop()]);
  rmSync(folder, { recursive: true, force: true });
}
