import { Card, Ellipse, mm, printSheets, TextUniform } from 'deckle';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { RED, reader, WHITE } from '../support/pixels.ts';

/** Ten pixels to the millimetre. */
const DPI = 254;

// No blend of two of these, or of one with white, is a third.
const colorOf = (number: number) => [(number * 53) % 200, (number * number * 29 + 7) % 200, (number * 101 + 13) % 200];
const cssOf = (number: number) => `rgb(${colorOf(number)})`;

/** A card with a patch in a top corner. The back's patch belongs behind the front's. */
function piece(index: number, props = {}, hasBack = true) {
  const side = (number: number, place: object) => (
    <Card {...props} fill={cssOf(number)}>
      <Card size={['6mm', '9mm']} radius={0} y="4mm" {...place} fill={cssOf(number + 1)} />
    </Card>
  );
  return { front: side(4 * index, { right: '4mm' }), back: hasBack && side(4 * index + 2, { x: '4mm' }) };
}

const pieces = (count: number, props = {}) => Array.from({ length: count }, (_, index) => piece(index, props));
const plain = (copies: number, props = {}) => [{ front: <Card fill="red" {...props} />, copies }];
const pdfOf = async (items, options = {}) => openPdf(await (await printSheets(items, options)).toBuffer('pdf'));
const pixelsOf = async (items, options = {}, page = 1) => reader(await (await pdfOf(items, options)).pixels(page, DPI));

/** Gives a function from a colour's number to its `[left, top, right, bottom]` on a page, in millimetres. */
async function measure(pdf, page: number) {
  const { data, width, height } = await pdf.pixels(page, DPI);
  const boxes = new Map<number, number[]>();
  // Only runs count, so that no stray blend on an edge passes for a colour.
  for (let y = 0; y < height - 2; y++)
    for (let x = 0, from = 0; x < width; x++) {
      const at = (y * width + x) * 4;
      const color = data.readUInt32BE(at);
      if (x < width - 1 && data.readUInt32BE(at + 4) === color) continue;
      if (x - from > 3) {
        const box = boxes.get(color) ?? [from, y, 0, 0];
        boxes.set(color, [Math.min(box[0], from), box[1], Math.max(box[2], x + 1), y + 1]);
      }
      from = x + 1;
    }
  return (number: number) => boxes.get(Buffer.from([...colorOf(number), 255]).readUInt32BE())?.map((side) => side / 10);
}

const sidesOf = ([left, top, right, bottom]: number[]) => [right - left, bottom - top];
const paperOf = async (pdf) => (await pdf.size()).map((points) => (points * 25.4) / 72);

function expectNear(actual: number[], expected: number[]) {
  expect(actual).toHaveLength(expected.length);
  const furthest = Math.max(...actual.map((value, index) => Math.abs(value - expected[index])));
  expect(furthest, `${actual} against ${expected}`).toBeLessThanOrEqual(0.2 + 1e-9);
}

/** Where a box lies once the paper is turned on its side edge, or on its top edge. */
const turnOver = ([left, top, right, bottom]: number[], [width, height]: number[], onSide: boolean) =>
  onSide ? [width - right, top, width - left, bottom] : [left, height - bottom, right, height - top];

/** Checks each card of a sheet, and gives the numbers of those that it found. */
async function checkSheet(pdf, pages: number[], items, onSide: boolean, offset = [0, 0]) {
  const [front, back, paper] = [await measure(pdf, pages[0]), await measure(pdf, pages[1]), await paperOf(pdf)];
  const found = [...items.keys()].filter((index) => front(4 * index));
  for (const index of found)
    for (const number of [4 * index, 4 * index + 1]) {
      const behind = turnOver(front(number), paper, onSide).map((side, place) => side + offset[place % 2]);
      if (items[index].back) expectNear(back(number + 2), behind);
      else expect(back(number + 2)).toBeUndefined();
    }
  return found;
}

describe('pages', () => {
  test.each([
    ['a4', [210, 297]],
    ['letter', [215.9, 279.4]],
  ])('nine poker cards fit on %s, at their true size and in reading order', async (page, size) => {
    const pdf = await pdfOf(pieces(9), { page, duplex: false, pageNumbers: true });
    expect(pdf.pageCount).toBe(1);
    for (const [axis, side] of (await paperOf(pdf)).entries()) expect(side).toBeCloseTo(size[axis], 3);
    const boxOf = await measure(pdf, 1);
    for (let index = 0; index < 9; index++) {
      const [left, top] = [
        size[0] / 2 + 63.5 * ((index % 3) - 1.5),
        size[1] / 2 + 88.9 * (Math.floor(index / 3) - 1.5),
      ];
      expectNear(boxOf(4 * index), [left, top, left + 63.5, top + 88.9]);
      expectNear(sidesOf(boxOf(4 * index)), [63.5, 88.9]);
    }
  });

  test('auto takes the orientation that holds more', async () => {
    const wide = await pdfOf(plain(8), { bleed: '3mm' });
    expect([wide.pageCount, (await paperOf(wide)).map(Math.round)]).toEqual([1, [297, 210]]);
    expect((await printSheets(plain(8), { bleed: '3mm', orientation: 'portrait' })).pageCount).toBe(2);
    expect((await printSheets(plain(9), { orientation: 'landscape' })).pageCount).toBe(2);
    expect((await printSheets(plain(9, { landscape: true }))).pageCount).toBe(1);
  });

  test('no page at the end is blank, and a blank back keeps later sheets in step', async () => {
    const count = async (items, options = {}) => (await pdfOf(items, options)).pageCount;
    expect([await count(plain(9)), await count(plain(10)), await count(plain(18))]).toEqual([1, 2, 2]);
    expect(await count(plain(10), { duplex: 'long-edge' })).toBe(2);
    expect([await count(pieces(9)), await count(pieces(10)), await count(pieces(10), { duplex: false })]).toEqual([
      2, 4, 2,
    ]);
    expect(await count([...pieces(1), ...plain(9)])).toBe(3);
    expect(await count([...plain(9), ...pieces(1)])).toBe(4);
    expect(await count([...plain(0), ...plain(9)])).toBe(1);
  });

  test('text can be extracted, and pages are numbered', async () => {
    const say = (text: string) => (
      <Card padding="5mm">
        <TextUniform>{text}</TextUniform>
      </Card>
    );
    const pdf = await pdfOf([{ front: say('Fireball'), back: say('Grimoire'), copies: 10 }], { pageNumbers: true });
    expect((await pdf.text(1)).match(/Fireball/g)).toHaveLength(9);
    expect(await pdf.text(1)).toContain('Page 1 of 4');
    expect(await pdf.text(4)).toMatch(/^Grimoire\s*Page 4 of 4 \(back\)$/);
  });

  test('the PDF has a title, and turns print scaling off', async () => {
    const { document } = await pdfOf(plain(1), { title: 'Räuber (1)' });
    expect((await document.getMetadata()).info.Title).toBe('Räuber (1)');
    const preferences = await document.getViewerPreferences();
    expect(preferences.PrintScaling ?? preferences.get('PrintScaling')).toBe('None');
  });
});

describe('backs', () => {
  test.each([
    ['long-edge', 'portrait', true],
    ['long-edge', 'landscape', false],
    ['short-edge', 'portrait', false],
    ['short-edge', 'landscape', true],
  ])('%s, %s: each lies behind its front, on a short last page too', async (duplex, orientation, onSide) => {
    const items = Array.from({ length: 11 }, (_, index) => piece(index, {}, index % 4 !== 1));
    const pdf = await pdfOf(items, { duplex, orientation });
    const found = [
      ...(await checkSheet(pdf, [1, 2], items, onSide)),
      ...(await checkSheet(pdf, [3, 4], items, onSide)),
    ];
    expect([pdf.pageCount, found]).toEqual([4, [...items.keys()]]);
  });

  test.each([
    ['poker', 'portrait', true],
    ['poker', 'landscape', true],
    [['99mm', '60mm'], 'portrait', false],
    ['tarot', 'landscape', true],
  ])('fold, %s on %s paper: each lies across the fold from its front', async (size, orientation, onSide) => {
    const items = [piece(0, { size }), piece(1, { size }, false)];
    const pdf = await pdfOf(items, { duplex: 'fold', orientation });
    expect([pdf.pageCount, await checkSheet(pdf, [1, 1], items, onSide)]).toEqual([1, [0, 1]]);
  });

  test.each(['long-edge', 'short-edge'])('%s: a piece that packing turns keeps its back upright', async (duplex) => {
    // Nine fit only if the landscape cards are turned.
    const items = Array.from({ length: 9 }, (_, index) => piece(index, { landscape: index % 2 === 1 }));
    const pdf = await pdfOf(items, { duplex, orientation: 'portrait' });
    expectNear(sidesOf((await measure(pdf, 1))(4)), [63.5, 88.9]);
    expect(await checkSheet(pdf, [1, 2], items, duplex === 'long-edge')).toHaveLength(9);
  });

  test.each([
    ['long-edge', ['1.5mm', '-2mm']],
    ['short-edge', { right: mm(1.5), down: '-0.2cm' }],
  ])('%s: backOffset moves them right and down as they are seen', async (duplex, backOffset) => {
    const pdf = await pdfOf(pieces(2), { duplex, backOffset });
    expect(await checkSheet(pdf, [1, 2], pieces(2), duplex === 'long-edge', [1.5, -2])).toHaveLength(2);
  });

  test('a portrait back is turned to lie behind a landscape front', async () => {
    const pdf = await pdfOf([{ front: piece(0, { landscape: true }).front, back: piece(0).back }], {
      orientation: 'portrait',
    });
    const [front, back] = [await measure(pdf, 1), await measure(pdf, 2)];
    expectNear(back(2), turnOver(front(0), await paperOf(pdf), true));
    expectNear(sidesOf(back(3)), [9, 6]);
  });

  test('the calibration sheet comes first, and its scales move with backOffset', async () => {
    expect((await printSheets(pieces(1), { calibration: true })).pageCount).toBe(4);
    const pdf = await pdfOf([], { calibration: true, backOffset: ['2mm', '-1mm'] });
    expect(pdf.pageCount).toBe(2);
    expect(await pdf.text(2)).toContain("['2mm', '-1mm']");
    const inkOn = async (page: number, place: (along: number) => number[]) => {
      const { at } = reader(await pdf.pixels(page, DPI));
      const dark = Array.from({ length: 201 }, (_, step) => step - 100).filter((along) => at(...place(along))[0] < 200);
      return [dark[0] / 10, (dark.at(-1) + 1) / 10];
    };
    expectNear(await inkOn(1, (along) => [1050 + along, 1330]), [0, 0]);
    expectNear(await inkOn(1, (along) => [1215, 1485 + along]), [0, 0]);
    expectNear(await inkOn(2, (along) => [1050 + along, 1330]), [2 - 6, 2 + 6]);
    expectNear(await inkOn(2, (along) => [1215, 1485 + along]), [-1 - 6, -1 + 6]);
  });
});

describe('edges and marks', () => {
  // Of a block of nine poker cards on A4, in pixels.
  const [LEFT, TOP, WIDTH, HEIGHT] = [97.5, 151.5, 635, 889];
  const darkIn = ({ at }, x: number, y: number, reach: number) => {
    let count = 0;
    for (let down = -reach; down <= reach; down++)
      for (let across = -reach; across <= reach; across++)
        count += +(at(Math.round(x + across), Math.round(y + down))[1] < 225);
    return count;
  };

  test('bleed and gap move the cards apart, so that no bleed covers a neighbour', async () => {
    for (const gap of [0, 4]) {
      const boxOf = await measure(await pdfOf(pieces(2), { bleed: '3mm', gap: mm(gap), marks: 'none' }), 1);
      for (const number of [0, 4]) expectNear(sidesOf(boxOf(number)), [69.5, 94.9]);
      expectNear([boxOf(4)[0] - boxOf(0)[2], boxOf(0)[2] - boxOf(1)[2]], [gap, 3 + 4]);
    }
  });

  test.each([
    ['crop', [true, false, false]],
    ['lines', [true, true, true]],
    ['cross', [true, true, false]],
    ['none', [false, false, false]],
  ])('%s: outside the block, on an inner corner, along an inner edge', async (marks, expected) => {
    const page = await pixelsOf(plain(9, { fill: 'white' }), { marks });
    const places = [
      [LEFT + WIDTH, TOP - 20],
      [LEFT + WIDTH, TOP + HEIGHT],
      [LEFT + WIDTH, TOP + HEIGHT / 2],
    ];
    expect(places.map(([x, y]) => darkIn(page, x, y, 15) > 0)).toEqual(expected);
    expect(darkIn(page, LEFT + WIDTH * 1.5, TOP + HEIGHT + WIDTH / 2, 315)).toBe(0);
  });

  test('a cross shows on black cards', async () => {
    const { at } = await pixelsOf(plain(9, { fill: 'black' }), { marks: 'cross' });
    const arm = Array.from(
      { length: 18 },
      (_, step) => at(Math.floor(LEFT + WIDTH), Math.round(TOP + HEIGHT) + step + 2)[0],
    );
    expect(Math.max(...arm)).toBeGreaterThan(100);
  });

  test('touching cards leave no white at their corners or between them', async () => {
    // These cards end between pixels, where anti-aliasing would leave a seam.
    const sheets = await printSheets(plain(9, { fill: 'black', size: 'standard' }), { marks: 'none' });
    const [left, top, width, height] = [10.7, 16.7, 188.6, 263.6].map((length) => Math.round(mm(length)));
    const block = await sharp(await sheets.toBuffer('png'))
      .extract({ left, top, width, height })
      .extractChannel(0)
      .raw()
      .toBuffer();
    expect(block.findIndex((value) => value > 8)).toBe(-1);
  });

  test('corners stay round with a gap or when asked, and other shapes keep their outline', async () => {
    const cornerOf = async (items, options = {}) => {
      const page = await pixelsOf(items, { page: ['63.5mm', '88.9mm'], margin: 0, marks: 'none', ...options });
      expect(page.at(317, 10)).toEqual(RED);
      return page.at(3, 3);
    };
    expect(await cornerOf(plain(1))).toEqual(RED);
    expect(await cornerOf(plain(1), { gap: '2mm' })).toEqual(WHITE);
    expect(await cornerOf(plain(1), { corners: 'round' })).toEqual(WHITE);
    expect(await cornerOf([<Ellipse key="token" width={750} height={1050} fill="red" />])).toEqual(WHITE);
  });

  test('overspill surrounds the cards, and does not show through a clear one', async () => {
    const { at } = await pixelsOf(plain(9, { fill: 'transparent' }), { overspill: { width: '2mm', color: 'blue' } });
    expect([at(75, 500), at(80, 500), at(95, 500), at(101, 500)]).toEqual([
      WHITE,
      [0, 0, 255, 255],
      [0, 0, 255, 255],
      WHITE,
    ]);
  });

  test('a page number stays off the cards, even with no margin', async () => {
    const items = plain(1, { size: ['100mm', '100mm'], fill: 'black' });
    const page = await pixelsOf(items, { page: ['106mm', '106mm'], margin: 0, pageNumbers: true, marks: 'none' });
    expect(darkIn(page, 530, 530, 498)).toBe(997 ** 2);
    expect(darkIn(page, 130, 1045, 12)).toBeGreaterThan(0);
  });
});
