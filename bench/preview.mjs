// Measures the live preview in Chromium: node bench/preview.mjs [save] [scale] [check] [memory] [scroll] [type] [drag]
// Options: --saves=10 --reloads=100, and --cli=path/to/bin.cjs to measure another build.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { isSettled, launchChromium, launchPreview } from '../tests/fixtures/preview/launch.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    saves: { type: 'string', default: '10' },
    reloads: { type: 'string', default: '100' },
    cli: { type: 'string' },
  },
});
const STARTER = readFileSync(new URL('../dist/starter/deck.tsx', import.meta.url), 'utf8');
const SAVES = Number(values.saves);

const rank = (numbers, share) => numbers.toSorted((a, b) => a - b)[Math.ceil(numbers.length * share) - 1];
const spread = (times) => `median ${rank(times, 0.5).toFixed(0)} ms, worst ${rank(times, 1).toFixed(0)} ms`;

/** The starter's template, in a colour that changes every card with each `edition`. */
function template(edition, withArt) {
  const coloured = STARTER.replace('fill={colors[kind]}', `fill="hsl(${edition * 3} 45% 35%)"`);
  if (!withArt) return coloured;
  const image = `<Image src={'art/' + name + '.jpg'} width={FILL} height="48%" fit="cover" />`;
  return coloured
    .replace('Container,', 'Container, Image,')
    .replace(/<RoundedRectangle\s+width={FILL}\s+height="48%".*?\/>/s, image);
}

/** The spreadsheet, with a first row that changes with each `edition`. */
function spreadsheet(cards, edition) {
  const rules = (n) =>
    `"<b>Swift.</b> Gain ${n}{G}, then look at the top ${n % 7} cards of your deck. <i>Draw a card.</i>"`;
  const lines = Array.from({ length: cards }, (_, n) => `Card ${n},spell,${n ? n % 9 : edition},${rules(n)},1`);
  return ['Name,Kind,Cost,Rules,Copies', ...lines].join('\n');
}

async function writeProject(folder, cards, withArt) {
  writeFileSync(join(folder, 'cards.csv'), spreadsheet(cards, 0));
  writeFileSync(join(folder, 'deck.tsx'), template(0, withArt));
  mkdirSync(join(folder, 'art'));
  const create = { width: 900, height: 600, channels: 3, noise: { type: 'gaussian', mean: 128, sigma: 20 } };
  const noise = await sharp({ create }).png().toBuffer();
  for (let n = 0; withArt && n < cards; n++)
    await sharp(noise)
      .linear([1, 0.5 + n / cards, 1.5 - n / cards], [0, 0, 0])
      .toFile(join(folder, `art/Card ${n}.jpg`));
}

/** Runs in the page: resolves to the time of the frame in which every card in sight is up to date, and the first `changed` have new pictures. */
function awaitNewPictures(changed) {
  const inSight = [...document.querySelectorAll('#cards img')].filter((image) => {
    const { top, bottom } = image.getBoundingClientRect();
    return bottom > 60 && top < innerHeight;
  });
  const loads = inSight
    .slice(0, changed)
    .map((image) => new Promise((resolve) => image.addEventListener('load', resolve, { once: true })));
  performance.clearResourceTimings();
  window.arrival = Promise.all(loads).then(async () => {
    do await new Promise(requestAnimationFrame);
    while (inSight.some((image) => image.parentElement.dataset.state !== 'fresh'));
    const requests = performance.getEntriesByType('resource').filter(({ name }) => name.includes('/card?'));
    // Cards just out of sight may still have been asked of the version before.
    const versionOf = ({ name }) => new URL(name).searchParams.get('version');
    const first = requests.find((request) => versionOf(request) === versionOf(requests.at(-1)));
    return { asked: performance.timeOrigin + first?.startTime, drawn: Date.now() };
  });
  return inSight.length;
}

async function withPreview(cards, withArt, measure) {
  const folder = mkdtempSync(join(tmpdir(), 'deckle-bench-'));
  await writeProject(folder, cards, withArt);
  const started = Date.now();
  const preview = await launchPreview(folder, { cli: values.cli && resolve(values.cli) });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(600_000);
    await page.goto(preview.url);
    await page.waitForFunction(isSettled);
    let edition = 0;
    const write = async (name, text, changed) => {
      const inSight = await page.evaluate(awaitNewPictures, changed);
      const saved = Date.now();
      writeFileSync(join(folder, name), text);
      const { asked, drawn } = await page.evaluate(() => window.arrival);
      return { inSight, saved, loading: asked - saved, time: drawn - saved };
    };
    const save = () => write('deck.tsx', template(++edition, withArt), cards);
    const saveRow = () => write('cards.csv', spreadsheet(cards, ++edition), 1);
    const checked = () => page.locator('#progress.live').waitFor();
    await measure({ page, save, saveRow, checked, pid: preview.pid, startUp: Date.now() - started });
    await page.close();
  } finally {
    await preview.stop();
    rmSync(folder, { recursive: true });
  }
}

async function timeSaves(label, { save }, pause) {
  const saves = [];
  while (saves.length < SAVES) saves.push(await sleep(pause).then(save));
  const times = saves.map(({ time }) => time);
  const loading = rank(
    saves.map((one) => one.loading),
    0.5,
  ).toFixed(0);
  console.log(
    `${label}, ${SAVES} saves ${pause / 1000} s apart, to all ${saves[0].inSight} in sight: ${spread(times)}; first asked for at ${loading} ms`,
  );
  return rank(times, 0.5);
}

/** In megabytes, from `ps`. */
function residentMemory(server) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const all = table.map((line) => line.trim().split(/\s+/).map(Number));
  const below = (id) => all.filter(([, parent]) => parent === id).flatMap((one) => [one, ...below(one[0])]);
  const sum = (some) => (some.reduce((total, [, , rss]) => total + rss, 0) / 1024).toFixed(0);
  return `server ${sum(all.filter(([id]) => id === server))} MB, its ${below(server).length} processes ${sum(below(server))} MB`;
}

/** Runs in the page: scrolls for 300 frames, and gives the time that each took. */
async function scrollFrames(step) {
  const times = [];
  for (let last = await new Promise(requestAnimationFrame); times.length < 300; ) {
    document.getElementById('cards').scrollBy(0, step);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** Runs in the page: resolves to the time from the next key to the frame in which the open card shows it. */
function awaitTypedPicture() {
  const figure = document.querySelector('#stage .figure');
  const image = figure.querySelector('img');
  const pressed = new Promise((resolve) => addEventListener('keydown', resolve, { once: true, capture: true }));
  window.arrival = pressed.then(async ({ timeStamp }) => {
    const before = image.src;
    do await new Promise(requestAnimationFrame);
    while (image.src === before || figure.dataset.state !== 'fresh');
    await image.decode().catch(() => {});
    await new Promise(requestAnimationFrame);
    return performance.now() - timeStamp;
  });
}

/** Runs in the page: for each move of the pointer, the work that it takes, and whether the box has moved by the next frame. */
function watchDrag() {
  const box = document.querySelector('.lifted img:last-child');
  let [began, last] = [0, box.style.translate];
  window.moves = [];
  const begin = () => {
    began = performance.now();
  };
  addEventListener('pointermove', begin, { capture: true });
  addEventListener('pointermove', ({ timeStamp }) => {
    const work = performance.now() - began;
    requestAnimationFrame(() => {
      const hasMoved = box.style.translate !== last && box.parentElement.dataset.shown === 'true';
      last = box.style.translate;
      // A task that a frame's callback starts runs once that frame is painted.
      setTimeout(() => window.moves.push({ work, hasMoved, painted: performance.now() - timeStamp }));
    });
  });
}

async function timeDrag({ page }) {
  await page.locator('.tile').first().click();
  await page.getByRole('button', { name: 'Design', exact: true }).click();
  const { x, y, width } = await page.locator('.design-overlay').boundingBox();
  // The title, which lies in a flow. With Alt nothing snaps, so each move must show.
  await page.mouse.move(x + width * 0.2, y + width * 0.13);
  await page.keyboard.down('Alt');
  await page.mouse.down();
  await page.locator('.lifted').waitFor({ state: 'attached' });
  await page.evaluate(watchDrag);
  for (let step = 5; step < 205; step++)
    await sleep(16).then(() => page.mouse.move(x + width * 0.2, y + width * 0.13 + step));
  const moves = await sleep(100).then(() => page.evaluate(() => window.moves));
  const dropped = Date.now();
  await page.mouse.up();
  await page.waitForFunction(
    () => document.querySelector('.design[aria-busy=false]') && !document.querySelector('.lifted[data-shown=true]'),
  );
  const figures = (name) =>
    [0.5, 0.95].map((share) =>
      rank(
        moves.map((move) => move[name]),
        share,
      ).toFixed(1),
    );
  const [[work], [painted, worst]] = [figures('work'), figures('painted')];
  console.log(
    `4,000 cards, a drag: ${moves.filter(({ hasMoved }) => hasMoved).length} of ${moves.length} moves show in the next frame, painted after a median of ${painted} ms (95th percentile ${worst}), of which ${work} ms are script; written and redrawn ${Date.now() - dropped} ms after the drop`,
  );
}

const measures = {
  drag: () => withPreview(4000, false, timeDrag),
  type: () =>
    withPreview(4000, false, async ({ page }) => {
      await page.locator('.tile').first().click();
      await page.getByLabel('Rules').click();
      await page.keyboard.press('Control+End');
      await page.waitForFunction(isSettled);
      const times = [];
      for (let burst = 0; burst < SAVES; burst++) {
        // Most pauses bring a save, so that a burst meets that, or the reload or the check that follows it.
        await sleep(1100 + (burst % 5) * 500);
        for (const letter of 'ember') {
          await page.evaluate(awaitTypedPicture);
          await page.keyboard.press(letter);
          times.push(await page.evaluate(() => window.arrival));
          await sleep(80);
        }
        await page.keyboard.press('Space');
      }
      const slow = `95th percentile ${rank(times, 0.95).toFixed(0)} ms`;
      console.log(`4,000 cards, ${times.length} keystrokes, each to the open card: ${spread(times)}, ${slow}`);
    }),
  async save() {
    for (const withArt of [false, true])
      await withPreview(200, withArt, async (preview) => {
        const label = `200 cards, ${withArt ? 'each with its own 900x600 JPEG' : 'text and shapes'}`;
        console.log(`${label}, from the command to the first screen: ${preview.startUp} ms`);
        await timeSaves(label, preview, 3000);
        await timeSaves(label, preview, 0);
      });
  },
  async scale() {
    const medians = { template: [], row: [] };
    for (const cards of [200, 4000])
      await withPreview(cards, false, async ({ save, saveRow }) => {
        const label = `${cards.toLocaleString('en-US')} cards`;
        medians.template.push(await timeSaves(`${label}, the template`, { save }, 3000));
        medians.row.push(await timeSaves(`${label}, one row`, { save: saveRow }, 3000));
      });
    for (const [saved, [few, many]] of Object.entries(medians))
      console.log(`4,000 cards against 200, a save of the ${saved}: ${(many / few).toFixed(2)}`);
  },
  check: () =>
    withPreview(4000, false, async ({ save, saveRow, checked }) => {
      for (const [label, write] of Object.entries({
        'the template': save,
        'one row': saveRow,
        'that row again': saveRow,
      })) {
        await sleep(3000);
        const { saved, time } = await write();
        await checked();
        console.log(
          `4,000 cards, a save of ${label}: in sight after ${time} ms, all checked after ${Date.now() - saved} ms`,
        );
      }
    }),
  memory: () =>
    withPreview(200, false, async ({ page, save, checked, pid }) => {
      const devTools = await page.context().newCDPSession(page);
      for (let reload = 1; reload <= Number(values.reloads); reload++) {
        await save();
        if (reload !== 1 && reload % 25 && reload !== Number(values.reloads)) continue;
        await checked();
        await sleep(2000);
        await devTools.send('HeapProfiler.collectGarbage');
        const heap = ((await devTools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20).toFixed(1);
        const { nodes } = await devTools.send('Memory.getDOMCounters');
        console.log(`After reload ${reload}: ${residentMemory(pid)}, page heap ${heap} MB, ${nodes} DOM nodes`);
      }
    }),
  scroll: () =>
    withPreview(4000, false, async (preview) => {
      const { page, startUp } = preview;
      console.log(`4,000 cards, from the command to the first screen: ${startUp} ms`);
      for (const step of [30, 600]) {
        const times = await page.evaluate(scrollFrames, step);
        const stopped = Date.now();
        await page.waitForFunction(isSettled);
        const frames = `${spread(times)}, 95th percentile ${rank(times, 0.95).toFixed(0)} ms`;
        console.log(`4,000 cards, frames at ${step} px each: ${frames}; all in sight ${Date.now() - stopped} ms later`);
      }
    }),
};

const unknown = positionals.find((name) => !Object.hasOwn(measures, name));
if (unknown) throw new Error(`There is no measure "${unknown}". Name any of ${Object.keys(measures).join(', ')}.`);
const browser = await launchChromium();
console.log(
  `${availableParallelism()} x ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}, Chromium ${browser.version()}`,
);
try {
  for (const name of positionals.length ? positionals : Object.keys(measures)) await measures[name]();
} finally {
  await browser.close();
}
