import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSevenDigits } from './path-data.ts';

test('the quick rounding gives the text of the slow one', () => {
  const ties = fc.integer({ min: -9e6, max: 9e6 }).chain((n) => fc.constantFrom(n + 0.5, n / 64, n / 4096));
  const usual = fc.integer({ min: -1e9, max: 1e9 }).map((n) => Math.fround(n / 1e6));
  const property = fc.property(fc.oneof(fc.float(), fc.double(), ties, usual), (value) => {
    expect(String(toSevenDigits(value))).toBe(String(+value.toPrecision(7)));
  });
  fc.assert(property, { seed: 7, numRuns: 5000 });
});
