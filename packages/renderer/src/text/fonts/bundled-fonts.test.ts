import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMON_CHARACTERS } from './bundled-fonts.ts';
import { parseFont } from './parse-font.ts';

const folder = new URL('./bundled/', import.meta.url);
const common = Array.from({ length: 0x2300 }, (_, code) => code).filter((code) =>
  COMMON_CHARACTERS.test(String.fromCodePoint(code)),
);

test.each(readdirSync(folder).filter((name) => name.endsWith('.ttf')))(
  '%s has every character that is taken for granted',
  (name) => {
    const font = parseFont(readFileSync(new URL(name, folder)));
    expect(common.length).toBeGreaterThan(300);
    expect(common.filter((code) => !font.hasGlyphForCodePoint(code))).toEqual([]);
  },
);
