import { Card, conicGradient, mm, printSheets, Rectangle, render } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, distance, reader } from '../support/pixels.ts';

const boardOf = (colors, width = 250, height = 210) => (
  <Rectangle width={mm(width)} height={mm(height)} strokeWidth={0} fill={conicGradient(colors)} />
);
const [front, back] = [boardOf(['#f00', '#0f0', '#f00']), boardOf(['#00f', '#ff0'])];
const page = ['110mm', '150mm'] as const;
const isArt = ([red, green, blue]) => Math.max(red, green, blue) - Math.min(red, green, blue) > 5;

test('tiles overlap, and join into the board with its back behind it', async () => {
  const pdf = await openPdf(
    await (await printSheets([{ front, back }], { page, tile: '10mm', orientation: 'portrait' })).toBuffer(),
  );
  expect(pdf.pageCount).toBe(2 + 2 * 6);
  expect(await pdf.text(1)).toMatch(/250 x 210 mm, on 3 by 2 pages.*A1.*A2.*A3.*B1.*B2.*B3/s);
  expect(await pdf.text(11)).toMatch('B2 of items[0] (B1 left, A2 above, B3 right)');
  const wholes = await Promise.all(
    [front, back].map(async (side) => decodeFile(await (await render(side)).toBuffer('png', { dpi: 25.4 }))),
  );
  for (let tile = 0; tile < 6; tile++) {
    const [fronts, backs] = [
      reader(await pdf.pixels(3 + 2 * tile, 25.4)),
      reader(await pdf.pixels(4 + 2 * tile, 25.4)),
    ];
    const { left, top, right, bottom } = fronts.bounds(isArt);
    expect([right - left, bottom - top]).toEqual([90, 110]);
    for (const [x, y] of [
      [2, 2],
      [87, 30],
      [20, 107],
      [70, 70],
    ]) {
      const [across, down] = [(tile % 3) * 80 + x, Math.floor(tile / 3) * 100 + y];
      expect(distance(fronts.at(left + x, top + y), wholes[0].at(across, down))).toBeLessThan(12);
      expect(distance(backs.at(109 - left - x, top + y), wholes[1].at(249 - across, down))).toBeLessThan(12);
    }
  }
});

test('no mark lies on what is seen of a tile', async () => {
  const sheets = await printSheets([boardOf(['#f00', '#f00'])], { page, tile: true, orientation: 'portrait' });
  const middle = await decodeFile(await sheets.toBuffer('png', { page: 3, dpi: 254 }));
  const marked = (x) => Array.from({ length: 900 }, (_, y) => middle.at(x, 200 + y)).some(([red]) => red < 200);
  // The tile runs from 10 to 100 mm, and what is seen from 15 to 95.
  expect([149, 150, 949, 950].map(marked)).toEqual([true, false, false, true]);
});

test.each([
  [{}, 1 + 1 + 2 * 2],
  [{ tile: { overlap: 0 }, page: 'a5' }, 3 + 1 + 2 * 4],
  [{ page: 'a3' }, 2],
])('with %o, cards come first, then one map and the tiles of each copy', async (options, pages) => {
  const items = [
    { front: boardOf(['#f00', '#00f'], 270, 250), copies: 2 },
    { front: <Card />, copies: 9 },
  ];
  const { pageCount } = await printSheets(items, { tile: true, ...options });
  expect(pageCount).toBe(pages);
});

test('to fold, the back is a second set of tiles', async () => {
  const pdf = await openPdf(await (await printSheets([{ front, back }], { tile: true, duplex: 'fold' })).toBuffer());
  expect([pdf.pageCount, await pdf.text(4)]).toEqual([6, expect.stringContaining(', back: 250 x 210 mm')]);
});

test.each([
  [{}, 'The option tile spreads it over several.'],
  [{ tile: '20cm' }, 'cannot hold with an overlap of 200 mm. Choose a larger page or a smaller overlap.'],
  [{ tile: { overlp: 3 } }, 'overlap'],
])('%o is an error', (options, message) => expect(printSheets([front], options)).rejects.toThrow(message));
