import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepOut } from './stretches.ts';

const place = fc.integer({ min: 0, max: 12 });
const length = fc.integer({ min: 1, max: 8 });
const rects = fc.array(fc.record({ x: place, y: place, width: length, height: length }));
const stretches = fc.array(
  fc
    .tuple(fc.constantFrom(0, 1), place, place, length)
    .map(([axis, at, from, long]) => ({ axis, at, from, to: from + long })),
);

test('a point of a stretch is left, once, unless it is inside a rectangle', () => {
  const property = fc.property(stretches, rects, (given, blocks) => {
    const left = keepOut(given, blocks);
    for (const { axis, at, from, to } of [...given, ...left])
      for (let along = from + 0.5; along < to; along++) {
        const holds = (other) => other.axis === axis && other.at === at && other.from < along && along < other.to;
        const [x, y] = axis ? [at, along] : [along, at];
        const isHidden = blocks.some(
          (rect) => rect.x < x && x < rect.x + rect.width && rect.y < y && y < rect.y + rect.height,
        );
        expect(left.filter(holds).length).toBe(+(given.some(holds) && !isHidden));
      }
  });
  fc.assert(property, { seed: 14, numRuns: 100 });
});
