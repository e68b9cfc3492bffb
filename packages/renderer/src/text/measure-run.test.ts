import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchContext } from '../skia.ts';
import { DEFAULT_FONT } from '../style/font.ts';
import { DEFAULT_FAMILY, SYMBOL_FAMILY } from './fonts/bundled-fonts.ts';
import { applyShaping, measurerFor } from './measure-run.ts';

test('a line that is summed from its words is as wide as Skia draws it', () => {
  const faces = fc.constantFrom(...DEFAULT_FAMILY.faces, ...SYMBOL_FAMILY.faces);
  const parts = fc.oneof(
    fc.lorem({ maxCount: 2 }),
    fc.constantFrom(...'A T V W Y f ff fi r y . , “ ” ( 1 7 é'.split(' '), ' ', ' ', '  '),
  );
  const property = fc.property(
    faces,
    fc.array(parts, { minLength: 1, maxLength: 30 }),
    fc.constantFrom(0, 0.1),
    (face, list, spacing) => {
      face.load();
      const shaping = { typeface: { ...DEFAULT_FONT, alias: face.alias }, spacing, rtl: false };
      const text = list.join('');
      expect(measurerFor(shaping)(text)).toBeCloseTo(
        applyShaping(scratchContext(), shaping, 100).measureText(text).width / 100,
        2,
      );
    },
  );
  fc.assert(property, { seed: 11, numRuns: 300 });
});
