import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from './parse-number.ts';

test.each([
  ['007', 7],
  ['+1', 1],
  ['−2', -2],
  ['1,5', 1.5],
  ['.5', 0.5],
  ['0,125', 0.125],
  ['1234.567', 1234.567],
  ['1,234.5', 1234.5],
  ['1.234.567', 1234567],
  ['1 234,5', 1234.5],
  ["1'234", 1234],
  ['12,34,567', 1234567],
  ['7%', 0.07],
  ['-$5', -5],
  ['2,50 €', 2.5],
  ['1.5E+3', 1500],
  ['１２', 12],
])('%s can only be %d', (text, value) => {
  expect([...new Set(Object.values(parseNumber(text)))]).toEqual([value]);
});

test.each([
  '',
  '.',
  '3/4',
  '1-2',
  '1 2',
  '1,2,3',
  '1.2.2024',
  '0x10',
  'Infinity',
  '1e999',
  '--1',
  '-$-1',
  '3 gold',
  '2+',
])('%j is not a number', (text) => {
  expect(parseNumber(text)).toEqual({});
});

test('three digits after one mark have two readings', () => {
  expect(parseNumber('1,234')).toEqual({ '.': 1234, ',': 1.234 });
});

test.each([
  ['en-US', '.'],
  ['en-IN', '.'],
  ['de-CH', '.'],
  ['de-DE', ','],
  ['fr-FR', ','],
  ['sv-SE', ','],
] as const)('reads numbers as %s writes them', (locale, mark) => {
  const format = new Intl.NumberFormat(locale);
  fc.assert(
    fc.property(fc.integer(), (count) => {
      expect(parseNumber(format.format(count / 1000))[mark]).toBe(count / 1000);
    }),
    { seed: 1 },
  );
});
