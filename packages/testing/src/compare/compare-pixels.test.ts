import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparePixels, isCurveNoise, type Pixels } from './compare-pixels.ts';

function paint(colourAt: (x: number, y: number) => number[], width = 50, height = 33): Pixels {
  const pixels = Array.from({ length: width * height }, (_, at) => colourAt(at % width, Math.floor(at / width)));
  return { data: Uint8Array.from(pixels.flat()), width, height };
}
const grey = (level: number, alpha = 255) => [level, level, level, alpha];
const countChanges = (a: Pixels, b: Pixels) => comparePixels(a, b).count;

test('an edge may move by a fraction of a pixel, but not by half of one', () => {
  const edge = (level: number) => paint((x) => grey(x < 20 ? 0 : x === 20 ? level : 255));
  expect(countChanges(edge(100), edge(164))).toBe(0);
  expect(countChanges(edge(100), edge(228))).toBe(33);
});

test('across systems, a faint channel may move a little on a strong edge, and nowhere else', () => {
  const edge = (column: number, blue: number) => paint((x) => [x < 20 ? 29 : 242, 100, x === column ? blue : 90, 255]);
  const acrossSystems = (a: Pixels, b: Pixels) => comparePixels(a, b, 0, Infinity, isCurveNoise).count;
  expect(countChanges(edge(20, 90), edge(20, 94))).toBe(33);
  expect(acrossSystems(edge(20, 90), edge(20, 94))).toBe(0);
  expect(acrossSystems(edge(20, 90), edge(20, 110))).toBe(33);
  expect(acrossSystems(edge(30, 90), edge(30, 94))).toBe(33);
});

test('an edge along the last row is noise too', () => {
  const edge = (level: number) => paint((_, y) => grey(y === 32 ? level : 255));
  expect(countChanges(edge(0), edge(8))).toBe(0);
});

test('scattered rounding passes, but one level over an area fails', () => {
  const flat = paint(() => grey(100));
  const scattered = paint((x, y) => grey(99 + ((x + y) % 3)));
  const tinted = paint(() => grey(101));
  expect([countChanges(flat, scattered), countChanges(flat, tinted)]).toEqual([0, 50 * 33]);
});

test('a tint over a busy texture fails, though every pixel is on an edge', () => {
  const texture = (tint: number) => paint((x, y) => grey(((x + y) % 2) * 200 + tint));
  expect(countChanges(texture(0), texture(2))).toBe(50 * 33);
});

test('the colour of a transparent pixel does not count', () => {
  const clear = (level: number) => paint(() => grey(level, 0));
  expect(countChanges(clear(0), clear(255))).toBe(0);
});

test('one pixel of any channel is found anywhere, from two levels up', () => {
  const size = fc.integer({ min: 1, max: 40 });
  const cases = fc.tuple(size, size, fc.nat(), fc.nat(3), fc.integer({ min: 2, max: 255 }));
  const property = fc.property(cases, ([width, height, place, channel, step]) => {
    const [before, after] = [0, 1].map(() => paint(() => grey(255), width, height)) as [Pixels, Pixels];
    const pixel = place % (width * height);
    after.data[pixel * 4 + channel] = 255 - step;
    const { count, mask } = comparePixels(before, after);
    expect([count, mask.indexOf(1)]).toEqual([1, pixel]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
