import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DECK, rows } from '../fixtures/preview/project.ts';
import { openPdf } from '../support/pdf.ts';
import { colorOf, openProject } from './open-page.ts';

test('search, the problem filter, flip, zoom and the dark theme', async () => {
  const { page, tile, titles } = await openProject({
    'cards.csv': rows(60, { 2: 'Plain,no back,,', 40: 'Épée,very sharp,,', 59: `Wordy,${'word '.repeat(60)},,` }),
  });
  expect(await colorOf(tile('Card 1'))).toBe('#ff0000');
  await page.getByRole('button', { name: 'Flip' }).click();
  await expect.poll(() => colorOf(tile('Card 1'))).toBe('#0000ff');
  await expect.poll(() => tile('Plain').textContent()).toContain('No back');

  await page.getByLabel('Search').fill('SHARP epee');
  await expect.poll(titles).toEqual(['Épée']);
  await page.getByLabel('Search').fill('dragon');
  await page.getByText('No card matches.').waitFor();
  await page.getByLabel('Search').fill('');
  await page.getByRole('button', { name: 'Problems' }).click();
  await expect.poll(titles).toEqual(['Wordy']);
  expect(await tile('Wordy').getAttribute('aria-label')).toBe('Wordy, 1 warning');

  await page.getByLabel('Zoom').fill('450');
  const image = tile('Wordy').locator('img');
  await expect
    .poll(() => image.evaluate((img: HTMLImageElement) => Math.min(img.width, img.naturalWidth)))
    .toBeGreaterThan(380);
  const light = await colorOf(page.locator('main'));
  await page.emulateMedia({ colorScheme: 'dark' });
  expect([light, await colorOf(page.locator('main'))]).toEqual([
    expect.stringMatching(/^#[ef]/),
    expect.stringMatching(/^#[01]/),
  ]);
});

test('overlays lie where the card is cut, and pointing names a box', async () => {
  const { page, tile } = await openProject();
  await tile('Card 2').click();
  for (const name of ['Trim', 'Bleed', 'Safe']) await page.getByRole('button', { name }).click();
  await page.locator('#stage .guide.bleed').waitFor();
  const boxOf = async (selector: string) => (await page.locator(`#stage ${selector}`).boundingBox()) as DOMRect;
  const [whole, trim, safe] = [await boxOf('img'), await boxOf('.trim'), await boxOf('.safe')];
  const mm = whole.width / (63.5 + 6);
  expect((trim.x - whole.x) / mm).toBeCloseTo(3, 1);
  expect(trim.height / mm).toBeCloseTo(88.9, 1);
  expect((safe.y - trim.y) / mm).toBeCloseTo(3, 0);

  await page.mouse.move(trim.x + 43 * mm, trim.y + 35 * mm);
  await expect
    .poll(() => page.getByRole('tooltip').innerText())
    .toMatch(/Rectangle#panel\s+40 × 20 mm\s+Front › Card\s+deck\.tsx:9:7/);
  const marked = await boxOf('.highlight');
  expect((marked.x - trim.x) / mm).toBeCloseTo(5, 1);
  expect(marked.width / mm).toBeCloseTo(40, 1);
});

test('a cell is text wherever it is shown', async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  const { page, tile } = await openProject({
    'deck.tsx': DECK.replace('/* FRONT */', 'if (note) throw new Error(note);'),
    'cards.csv': rows(2, { 1: `${markup},${markup},,` }),
  });
  await tile(markup).click();
  for (const selector of ['#detail-title', '#detail-problems', '#banner'])
    await expect.poll(() => page.locator(selector).textContent()).toContain(markup);
  await expect.poll(() => page.locator('#cells').getByLabel('Note').inputValue()).toBe(markup);
  expect(await page.locator('b, img[src=x]').count()).toBe(0);
});

test('all of it works by keyboard', async () => {
  const { page } = await openProject({ 'cards.csv': rows(300) });
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole('button', { name: 'Keys' }).focus();
  await press('Tab');
  expect(await focused()).toBe('Card 1');
  await press('ArrowRight', 'ArrowDown');
  expect(await focused()).toBe('Card 7');
  await press('End', 'Enter', 'ArrowLeft', 'ArrowLeft');
  await expect.poll(() => page.locator('#cells').getByLabel('Name').inputValue()).toBe('Card 298');
  await page.locator('#stage [data-state=fresh]').waitFor();
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab');
  await expect.poll(() => page.getByRole('tooltip').innerText()).toContain('deck.tsx:8:7');
  await press('Enter');
  expect(await page.locator('#cells input:focus').inputValue()).toBe('Card 298');
  expect(await page.getByRole('tooltip').count()).toBe(0);
  await press('Shift+Tab');
  expect(await focused()).toBe('Design');
  await press('Tab', 'Escape', 'Enter');
  expect(await page.locator('#cells input:focus').inputValue()).toBe('Card 298');
  // The first Escape only leaves the field, so that letters are keys again.
  await press('Escape', 'f');
  await expect.poll(() => colorOf(page.locator('#stage img'))).toBe('#0000ff');
  await press('Escape');
  expect(await focused()).toBe('Card 298');
  await press('/', '1', '2', '3', 'Enter');
  expect(await focused()).toBe('Card 123');
  await press('?');
  await page.getByText('Move among the cards').waitFor();
});

test('each key of the first release does what it did', async () => {
  const { page, tile, titles } = await openProject({
    'cards.csv': rows(60, { 59: `Wordy,${'word '.repeat(60)},,` }),
  });
  const press = (key: string) => page.keyboard.press(key);
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel);
  const isOn = (name: string) => page.getByRole('button', { name }).getAttribute('aria-pressed');
  for (const [key, name] of Object.entries({ t: 'Trim', b: 'Bleed', s: 'Safe', i: 'Inspect', f: 'Flip' })) {
    const before = await isOn(name);
    await press(key);
    expect(await isOn(name), name).not.toBe(before);
    await press(key.toUpperCase());
    expect(await isOn(name), name).toBe(before);
  }
  for (const [key, zoom] of Object.entries({ '+': '260', '=': '330', '-': '260' })) {
    await press(key);
    expect(await page.getByLabel('Zoom').inputValue(), key).toBe(zoom);
  }
  const moves = {
    ArrowUp: /^Card 1$/,
    PageDown: /^Card [5-9]$/,
    PageUp: /^Card 1$/,
    End: /^Card 60$/,
    Home: /^Card 1$/,
  };
  for (const [key, card] of Object.entries(moves)) {
    await press(key);
    expect(await focused(), key).toMatch(card);
  }
  await press('p');
  await expect.poll(titles).toEqual(['Wordy']);
  await press('p');
  await press('/');
  await page.keyboard.type('card 42');
  await press('ArrowDown');
  expect(await focused()).toBe('Card 42');

  // Tab names the boxes with Inspect off too, and the pointer takes over from it.
  await press('i');
  await tile('Card 42').click();
  await page.locator('#stage [data-state=fresh]').waitFor();
  for (let tabs = 0; tabs < 6; tabs++) await press('Tab');
  await expect.poll(() => page.getByRole('tooltip').innerText()).toContain('Rectangle#panel');
  await press('i');
  await page.locator('#stage .figure').hover({ position: { x: 8, y: 300 } });
  await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(/^Card/);

  await press('2');
  await page.locator('#sheets .tile').first().waitFor();
  await press('ArrowDown');
  await press('Enter');
  await press('ArrowRight');
  expect(await page.locator('#detail-title').innerText()).toBe('Page 2');
  await press('1');
  expect([await isOn('Cards'), await page.locator('#detail').count()]).toEqual(['true', 0]);
  const [download] = await Promise.all([page.waitForEvent('download'), press('d')]);
  expect(download.suggestedFilename()).toBe('spells.pdf');
});

test('the sheets are shown on white paper, and each deck has its PDF', async () => {
  const second = "defineDeck({ name: 'extras', data: [{ name: 'Spare' }], front: Front })";
  const { page, settled } = await openProject({
    'deck.tsx': DECK.replace(/default (.*);/, `default [$1, ${second}];`),
  });
  await page.getByRole('button', { name: 'Sheets' }).click();
  await settled();
  expect(await page.locator('#sheets .title').allTextContents()).toEqual(['Page 1', 'Page 2', 'Page 1']);
  expect(await colorOf(page.locator('#sheets img').first())).toMatch(/^#ff/);

  await page.getByRole('button', { name: 'PDF' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'extras' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('extras.pdf');
  expect(await (await openPdf(readFileSync(await download.path()))).text()).toContain('Spare');
});

test('of 4,000 cards, only those near the window are held or asked for', async () => {
  const { page, tile, settled } = await openProject({ 'cards.csv': rows(4000) });
  const asked: number[] = [];
  page.on('request', (request) => asked.push(Number(new URL(request.url()).searchParams.get('card'))));
  await page.locator('#cards').evaluate((cards) => cards.scrollTo(0, cards.scrollHeight));
  await tile('Card 4000').waitFor();
  await settled();
  expect(await colorOf(tile('Card 4000'))).toBe('#ff0000');
  expect(await page.locator('.tile').count()).toBeLessThan(40);
  expect(asked).toContain(3999);
  expect(asked.filter((card) => card > 40 && card < 3960)).toEqual([]);
});
