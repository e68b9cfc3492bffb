import { mm, type Pair, type Rect } from '@deckle/renderer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange } from './arrange.ts';
import { cutMarks } from './marks.ts';
import { growRect } from './measures.ts';
import { readPrintOptions } from './options.ts';

const SLACK = 0.03;
const length = (min: number, max: number) =>
  fc.integer({ min: min * 10, max: max * 10 }).map((value) => mm(value / 10));
const orNone = (max: number) => fc.oneof(fc.constant(0), length(0, max));

const jobs = fc
  .record({
    sizes: fc.array(fc.tuple(length(12, 70), length(12, 110)), { minLength: 1, maxLength: 5 }),
    picks: fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 9 }), fc.boolean()), { minLength: 1, maxLength: 10 }),
    options: fc.record({
      page: fc.constantFrom('a4', 'letter', 'a3'),
      orientation: fc.constantFrom('auto', 'portrait', 'landscape'),
      duplex: fc.constantFrom('long-edge', 'fold'),
      marks: fc.constantFrom('crop', 'lines', 'cross'),
      margin: orNone(12),
      gap: orNone(6),
      bleed: orNone(4),
    }),
  })
  .map(({ sizes, picks, options }) => {
    const pieces = picks.map(([pick, copies, turned], index) => {
      const size = sizes[pick % sizes.length] as Pair;
      return { label: `${index}`, copies, size: (turned ? size.toReversed() : size) as Pair };
    });
    return { pieces, settings: readPrintOptions(options) };
  });

const overlaps = (a: Rect, b: Rect) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > SLACK &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > SLACK;

/** Whether cuts from edge to edge can part all the rectangles. */
function canCut(rects: Rect[]): boolean {
  if (rects.length < 2) return true;
  for (const [start, size] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const)
    for (const { [start]: at } of rects) {
      const before = rects.filter((rect) => rect[start] + rect[size] <= at + SLACK);
      const after = rects.filter((rect) => rect[start] >= at - SLACK);
      if (before.length && before.length + after.length === rects.length) return canCut(before) && canCut(after);
    }
  return false;
}

test('the check for straight cuts refuses a pinwheel', () => {
  const pinwheel = [
    [0, 0, 2, 1],
    [2, 0, 1, 2],
    [1, 2, 2, 1],
    [0, 1, 1, 2],
  ];
  expect(canCut(pinwheel.map(([x, y, width, height]) => ({ x, y, width, height })))).toBe(false);
});

test('every copy is placed once, at its size, inside the margins, apart from the rest, and can be cut out', async () => {
  const property = fc.asyncProperty(jobs, async ({ pieces, settings }) => {
    const { page, fold, sheets } = await arrange(pieces, settings);
    const { margin, bleed, gap } = settings;
    for (const piece of pieces) expect(sheets.flat().filter((slot) => slot.piece === piece)).toHaveLength(piece.copies);
    const [right, bottom] = page.map((side, axis) => (axis === fold ? side / 2 : side - margin));
    for (const slots of sheets) {
      expect(slots.length).toBeGreaterThan(0);
      for (const { piece, trim, turned } of slots) {
        expect(turned ? [trim.height, trim.width] : [trim.width, trim.height]).toEqual(piece.size);
        const { x, y, width, height } = growRect(trim, bleed);
        expect(Math.min(x - margin, y - margin, right - x - width, bottom - y - height)).toBeGreaterThan(-SLACK);
      }
      const cells = slots.map(({ trim }) => growRect(trim, bleed + gap / 2));
      expect(cells.filter((a) => cells.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
      expect(canCut(cells)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test('no mark enters a card, and each edge has a mark in line with it', async () => {
  const property = fc.asyncProperty(jobs, async ({ pieces, settings }) => {
    const trims = (await arrange(pieces, settings)).sheets[0].map(({ trim }) => trim);
    const paths = cutMarks(trims, settings).map(({ d }) => d);
    const marks = [...paths.join('').matchAll(/M(\S+) ([^HV]+)([HV])([^M]+)/g)].map(([, x, y, way, end]) =>
      way === 'H'
        ? { x: +x, y: +y - 0.5, width: end - x, height: 1 }
        : { x: +x - 0.5, y: +y, width: 1, height: end - y },
    );
    // Where cards touch, half of a hairline lies on each.
    const shared = 2 * settings.bleed + settings.gap < 2 ? 0.6 : 0;
    expect(marks.filter((mark) => trims.some((trim) => overlaps(mark, growRect(trim, -shared))))).toEqual([]);
    const isMarked = (axis: 'x' | 'y', at: number) =>
      marks.some((mark) => (axis === 'x' ? mark.width : mark.height) === 1 && Math.abs(mark[axis] + 0.5 - at) < 1.1);
    for (const { x, y, width, height } of trims)
      expect([isMarked('x', x), isMarked('x', x + width), isMarked('y', y), isMarked('y', y + height)]).not.toContain(
        false,
      );
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test('small pieces fill the room that large ones leave', async () => {
  const piece = (width: number, height: number, copies: number) => ({
    label: '',
    size: [mm(width), mm(height)] as Pair,
    copies,
  });
  // Apart, these need 2 + 2 + 1 + 1 pages. Their area is that of 2.6.
  const pieces = [piece(63.5, 88.9, 10), piece(69.85, 120.65, 5), piece(44.45, 63.5, 12), piece(20, 20, 40)];
  expect((await arrange(pieces, readPrintOptions({}))).sheets).toHaveLength(3);
});
