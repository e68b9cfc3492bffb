import { render } from 'deckle';
import { expect, test } from 'vitest';
import { comparePixels } from '../../packages/testing/src/compare/compare-pixels.ts';
import { Chip } from '../fixtures/matchers/chip.tsx';

test.each([
  ['black', 'white'],
  ['white', '#35569b'],
  ['#777777', '#7b7b7b'],
  ['#ff0000', '#008200'],
])('every digit of 7pt text differs from every other, in %s on %s', async (color, fill) => {
  const pictures = await Promise.all(
    [...'0123456789'].map(async (text) => {
      const drawing = await render(<Chip text={text} color={color} fill={fill} />);
      return { data: await drawing.toBuffer('raw'), width: drawing.width, height: drawing.height };
    }),
  );
  const counts = pictures.flatMap((one, at) => pictures.slice(0, at).map((other) => comparePixels(one, other).count));
  expect(Math.min(...counts)).toBeGreaterThan(20);
});
