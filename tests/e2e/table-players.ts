import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../fixtures/preview/launch.mjs';
import { type Files, makeProject, rows } from '../fixtures/preview/project.ts';
import { launchTable } from '../fixtures/table/launch.mjs';

type Point = { x: number; y: number };

/** The pile is not shuffled, so Card 12 is drawn first. */
export const GAME = `import { defineGame } from 'deckle/game';
import cards from './deck.tsx';
export default defineGame({
  name: 'High Card',
  players: [2, 3],
  decks: [cards],
  zones: {
    draw: { seen: 'nobody' },
    trick: { size: ['21cm', '97mm'] },
    map: { grid: { columns: 2, rows: 1, cells: 'hex', size: ['10cm', '9cm'] } },
    hand: { seen: 'owner' },
  },
  setup: (game) => void game.zone('draw').add(game.pieces(cards)),
});`;

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

export async function startTable(files: Files = {}, ...flags: string[]) {
  const project = makeProject({ 'game.tsx': GAME, 'cards.csv': rows(12), ...files });
  const start = async (...more: string[]) => {
    const table = await launchTable(project.folder, ...flags, ...more);
    onTestFinished(async () => void (await table.stop()));
    return table;
  };
  return { ...project, ...(await start()), start };
}

export async function centreOf(element: Locator): Promise<Point> {
  await element.evaluate((own) => Promise.allSettled(own.getAnimations().map(({ finished }) => finished)));
  const { x, y, width, height } = (await element.boundingBox()) as Point & { width: number; height: number };
  return { x: x + width / 2, y: y + height / 2 };
}

const pointOf = (place: Locator | Point) => ('x' in place ? place : centreOf(place));

async function fingersOn(page: Page) {
  const session = await page.context().newCDPSession(page);
  return (type: 'touchStart' | 'touchMove' | 'touchEnd', ...points: Point[]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
}

/** Runs in the page. Else a stall between a press and its first move would make a long press, which takes a whole pile. */
function keepPressesShort() {
  const { setTimeout } = window;
  Object.assign(window, {
    setTimeout: (...given: Parameters<typeof setTimeout>) =>
      window.event?.type === 'pointerdown' ? 0 : setTimeout(...given),
  });
}

/** Runs in the page, and keeps the last words that were seen in two places where they fade. */
function keepFadingWords() {
  const shown: Record<string, string | null> = {};
  Object.assign(window, { shown });
  new MutationObserver(() => {
    for (const [name, selector] of Object.entries({ log: '#ticker li:last-child', toast: '#toast' })) {
      const element = document.querySelector(selector);
      if (element?.checkVisibility()) shown[name] = element.textContent;
    }
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/** A browser of its own. The test fails if the page throws, breaks its policy, or asks another server for anything. */
export async function join(link: string, { isPhone = false, pressesLong = false } = {}) {
  const page = await browser.newPage({
    viewport: isPhone ? { width: 390, height: 780 } : { width: 1300, height: 900 },
    hasTouch: isPhone,
    isMobile: isPhone,
  });
  const faults: string[] = [];
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => new URL(request.url()).origin === new URL(link).origin || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  if (!pressesLong) await page.addInitScript(keepPressesShort);
  await page.addInitScript(keepFadingWords);
  await page.goto(link);
  await page.locator('body[data-connection]').waitFor();
  const touch = await fingersOn(page);
  const names = (within: string) =>
    page.locator(`${within} .piece[aria-label]`).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  const answered = () => page.locator('.carry').waitFor({ state: 'detached' });

  /** Goes as far as the drop, and gives what makes it. */
  async function carry(from: Locator | Point, to: Locator | Point) {
    const [start, end] = [await pointOf(from), await pointOf(to)];
    if (isPhone) {
      await touch('touchStart', start);
      await touch('touchMove', { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 });
      await touch('touchMove', end);
      return () => touch('touchEnd').then(answered);
    }
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(end.x, end.y, { steps: 2 });
    return () => page.mouse.up().then(answered);
  }

  return {
    page,
    touch,
    carry,
    drag: async (from: Locator | Point, to: Locator | Point) => (await carry(from, to))(),
    card: (name: string) => page.getByLabel(name, { exact: true }),
    zone: (id: string) => page.locator(`[data-zone="${id}"]`),
    hand: () => names('#hand'),
    faces: async () => (await names('#world')).sort(),
    counts: async () => (await page.locator('#world .grip').allTextContents()).map(Number).sort((a, b) => a - b),
    said: () => page.evaluate<string | undefined>('shown.log'),
    toasted: () => page.evaluate<string | undefined>('shown.toast'),
    choose: async (...path: string[]) => {
      for (const name of path) await page.getByRole('menuitem', { name, exact: true }).click();
    },
    /** With the pointer at a place. */
    async press(place: Locator | Point, ...keys: string[]) {
      const { x, y } = await pointOf(place);
      await page.mouse.move(x, y);
      for (const key of keys) await page.keyboard.press(key);
    },
    async openMenu(place: Locator | Point) {
      const { x, y } = await pointOf(place);
      await page.mouse.click(x, y, { button: 'right' });
    },
  };
}
