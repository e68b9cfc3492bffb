import fc from 'fast-check';
import { expect, test } from 'vitest';
import { camelKey, distinctKeys, headerKey } from './header-keys.ts';

test.each([
  ['Mana Cost', 'manaCost'],
  ['MANA_COST', 'manaCost'],
  ['mana-cost', 'manaCost'],
  ['manaCost', 'manaCost'],
  ['NAME', 'name'],
  ['HPBonus', 'hpBonus'],
  ['VPs', 'vps'],
  ['Cost ($)', 'cost'],
  ["Hero's Name", 'herosName'],
  ['Größe in mm', 'größeInMm'],
  ['名前', '名前'],
  ['#', '#'],
  ['__proto__', '__proto__'],
])('the header %s gives the key %s', (header, key) => {
  expect(camelKey(header)).toBe(key);
});

test('the loose key ignores case, spaces, underscores and dashes, and nothing else', () => {
  expect(['Mana Cost', 'MANA_COST', 'mana–cost', 'Mana\u00a0\nCost'].map(headerKey)).toEqual(Array(4).fill('manacost'));
  expect(headerKey('Cost+')).toBe('cost+');
});

test('a doubled header is numbered past the keys of other headers', () => {
  expect(distinctKeys(['Icon', 'icon', 'Icon 2', 'ICON'])).toEqual(['icon', 'icon3', 'icon2', 'icon4']);
});

test('keys never clash', () => {
  const headers = fc.array(fc.string({ unit: fc.constantFrom('a', 'A', '2', '3', ' '), minLength: 1, maxLength: 3 }));
  fc.assert(
    fc.property(headers, (list) => {
      expect(new Set(distinctKeys(list)).size).toBe(list.length);
    }),
    { seed: 1 },
  );
});
