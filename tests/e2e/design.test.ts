import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { launchPreview } from '../fixtures/preview/launch.mjs';
import { makeProject, runCli } from '../support/project.ts';
import { typeCheck } from '../support/type-check.ts';
import { colorOf, openPage, openProject } from './open-page.ts';

/** Opens the first card's Design panel. Places are in millimetres on a poker card. */
async function openDesign({ page, settled }: { page: Page; settled(): Promise<unknown> }) {
  page.setDefaultTimeout(90_000);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  await page.locator('.tile').first().click();
  await button('Design').click();
  const idle = () => page.locator('.design[aria-busy=false]').waitFor().then(settled);
  const card = async () => (await page.locator('.design-overlay').boundingBox()) as DOMRect;
  async function point(x: number, y: number) {
    const { x: left, y: top, width } = await card();
    await page.mouse.move(left + (x * width) / 63.5, top + (y * width) / 63.5, { steps: 3 });
  }
  async function drag(from: [number, number], to: [number, number]) {
    await point(...from);
    await page.mouse.down();
    await point(...to);
    await page.mouse.up();
  }
  /** The left, top, width and height of the selected box. */
  const frame = async () => {
    const points = (await page.locator('.design-overlay .selected').getAttribute('points')) ?? '';
    const [left = 0, top = 0, , , right = 0, bottom = 0] = points.split(/[ ,]/).map(Number);
    return [left, top, right - left, bottom - top].map((units) => +((units * 25.4) / 300).toFixed(1));
  };
  async function type(label: string, words: string) {
    await page.getByLabel(label, { exact: true }).fill(words);
    await page.keyboard.press('Enter');
    await idle();
  }
  const row = (name: string) => page.getByRole('treeitem', { name, exact: true });
  return { button, idle, point, drag, frame, type, row };
}

test('from a bare CSV file to a designed card and a PDF, with no editor', { timeout: 480_000 }, async () => {
  const rows = 'Name,Type,Cost,Rules\nEmber Fox,Creature,2,Deal 1 damage.\nTide Call,Spell,3,Draw two cards.\n';
  const folder = makeProject({ 'cards.csv': rows });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const preview = await launchPreview(folder, { file: 'cards.csv' });
  onTestFinished(async () => void (await preview.stop()));
  const opened = await openPage(preview.url);
  const { page } = opened;
  const { button, idle, drag, frame, type, row } = await openDesign(opened);

  await button('Start designing').click();
  await idle();
  await page.keyboard.press('Control+z');
  await button('Start designing').waitFor();
  expect(existsSync(join(folder, 'deck.tsx'))).toBe(false);
  await button('Start designing').click();
  await idle();
  const [deck, look] = [read('deck.tsx'), read('card.tsx')];

  await button('Text').click();
  expect((await button('Fixed words').boundingBox())?.x).toBeGreaterThan(0);
  await page.keyboard.press('Escape');

  await row('Card').click();
  await type('colors.creature, wherever it is used', 'darkred');

  await button('Picture').click();
  const create = { width: 700, height: 400, channels: 3, background: '#204080' } as const;
  const chooser = page.waitForEvent('filechooser');
  await button('From this computer…').click();
  const buffer = await sharp({ create }).png().toBuffer();
  await (await chooser).setFiles({ name: 'Night sky.png', mimeType: 'image/png', buffer });
  await row('Image Night sky.png').waitFor();
  await idle();
  for (const [label, words] of Object.entries({ X: '3.5', Y: '15', Width: '56.5', Height: '32' }))
    await type(label, words);

  await row('Ember Fox').click();
  await drag([10, 8.5], [10, 21]);
  await idle();
  expect(await frame()).toEqual([4, 16, 44, 10]);
  await button('Bring to front').click();
  await idle();
  expect(await frame()).toEqual([4, 16, 44, 10]);

  await button('Icon').click();
  await page.keyboard.type('fox head');
  await expect.poll(() => page.getByRole('list', { name: 'Credits' }).innerText()).toMatch(/Game Icons by .*CC BY 3.0/);
  await button('game-icons:fox-head').click();
  await idle();
  await type('Size', '10');
  await drag([30, 43], [8.1, 8.1]);
  await idle();

  const download = page.waitForEvent('download');
  await page.keyboard.press('d');
  expect(readFileSync(await (await download).path(), 'latin1')).toMatch(/^%PDF-.*\/Subtype\s*\/Image/s);

  expect(read('cards.csv')).toBe(rows);
  expect(read('deck.tsx')).toBe(deck.replace(/(?<='creature', ')#\w+/, '#8b0000'));
  const [title] = / {10}<TextUniform\n.*?<\/TextUniform>\n/s.exec(look) ?? [''];
  const added = `      <Image src="art/Night sky.png" x="3.5mm" y="15mm" width="56.5mm" height="32mm" />
      {(text(title) || text(cost?.[1])) && (
        <TextUniform
          width="44mm"
          height="10mm"
          valign="middle"
          fit="shrink"
          minFontSize="5pt"
          lineHeight={1.05}
          balance
          font={{ size: '15pt', weight: 'bold' }}
          x="4mm"
          y="16mm"
        >
          {text(title)}
        </TextUniform>
      )}
      <Icon name="game-icons:fox-head" x="3.5mm" y="3.5mm" size="10mm" />
`;
  expect(read('card.tsx')).toBe(
    look
      .replace('  Image,', '  Icon,\n  Image,')
      .replace(title, "          <Container width={FILL} height={FILL} margin={[0, '0.5mm']} />\n")
      .replace('    </Card>', `${added}    </Card>`),
  );
  expect(await runCli(folder, 'build', 'deck.tsx', '--strict')).toMatchObject({ code: 0 });
  expect(await typeCheck(folder)).toMatchObject({ stdout: '', code: 0 });
});

const DECK = `import { Card, Circle, defineDeck, mm, Rectangle, TextUniform } from 'deckle';
const inset = mm(2);
const Front = ({ name }) => (
  <Card padding="5mm">
    <TextUniform id="title" width="50%" height="10mm" margin={['3mm', 0]}>{name}</TextUniform>
    <Rectangle id="panel" width={mm(40)} height="1in" fill="#ff0000" />
    <Circle id="cost" right="5mm" bottom={inset} radius="5mm" />
  </Card>
);
export default defineDeck({ data: 'cards.csv', front: Front });
`;

test('a box is dragged and resized in its own units, and in a flow nothing else moves', async () => {
  const project = await openProject({ 'deck.tsx': DECK });
  const { page, read } = project;
  const { button, idle, point, drag, frame, row } = await openDesign(project);
  await idle();

  await point(20, 30);
  await page.mouse.down();
  await page.locator('.lifted').waitFor({ state: 'attached' });
  await point(25, 57);
  expect([await frame(), await colorOf(page.locator('.design-overlay'))]).toEqual([[10, 48, 40, 25.4], '#ff0000']);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect([await frame(), read('deck.tsx')]).toEqual([[5, 21, 40, 25.4], DECK]);

  // Its neighbour's margin would swallow the first 3 mm of its own.
  await drag([20, 30], [22, 32]);
  await idle();
  expect(await frame()).toEqual([7, 23, 40, 25.4]);
  await drag([47, 48.4], [52, 61.1]);
  await idle();
  expect(read('deck.tsx')).toContain(
    `width={mm(45)} height="1.5in" fill="#ff0000" margin={['5mm', '-2mm', '-2mm', '2mm']}`,
  );

  await drag([10, 12], [10, 9.9]);
  await idle();
  expect(await frame()).toEqual([5, 6, expect.closeTo(26.75, 0), 10]);
  await row('Rectangle #panel').click();
  expect(await frame()).toEqual([7, 23, 45, 38.1]);

  await drag([53.5, 82], [45.5, 76]);
  await page.getByRole('dialog').getByText('bottom comes from inset, at deck.tsx:7.').waitFor();
  await button('Keep the code').click();
  await idle();
  expect(await frame()).toEqual([48.5, 76.9, 10, 10]);
  await page.locator('[data-prop=bottom]').getByRole('button', { name: 'deck.tsx:7' }).click();
  expect(await page.locator(':popover-open [aria-current=true]').innerText()).toContain('<Circle id="cost"');
});

test('all of it works by keyboard, and undo restores the file', async () => {
  const project = await openProject({ 'deck.tsx': DECK });
  const { page, read } = project;
  const { button, idle, frame, type } = await openDesign(project);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    await idle();
  };
  await idle();
  await press('Tab', 'Enter', 'Enter');
  await page.getByLabel('Words').fill('');
  const words = '{a} </Card> & "b"';
  await page.keyboard.type(words);
  await button('Card').click();
  await expect.poll(() => read('deck.tsx')).toContain(`{'${words}'}`);
  await button('Design').click();
  await idle();
  await page.getByLabel('Font size').fill('big');
  await press('Enter');
  await page.getByRole('alert').getByText('Type a length such as 4mm, or 50%.').waitFor();
  await type('Font size', '14');
  await press('ArrowUp');
  expect(read('deck.tsx')).toContain("font={{ size: '15pt' }}");

  await page.getByRole('tree').focus();
  await press('Delete');
  expect(read('deck.tsx')).toBe(DECK);
  await press('ArrowDown', 'ArrowDown', 'Alt+ArrowUp');
  expect(await frame()).toEqual([5, 5, 40, 25.4]);
  await press('Enter', 'ArrowRight', 'ArrowRight', 'Shift+ArrowDown', 'Control+ArrowLeft');
  expect(await frame()).toEqual([6, 10, 39.5, 25.4]);

  while (await button('Undo').isEnabled()) {
    const before = read('deck.tsx');
    await page.keyboard.press('Control+z');
    await expect.poll(() => read('deck.tsx')).not.toBe(before);
    await idle();
  }
  expect(read('deck.tsx')).toBe(DECK);
});
