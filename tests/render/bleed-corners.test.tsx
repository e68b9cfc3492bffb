import { Card, Circle, Draw, FILL, Image, imagePaint, Path } from 'deckle';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { BLUE, distance, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { FORMATS, leakOf, shownAs } from './shown.ts';

const svg = (body, size = 'width="240" height="300"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`);
const rounded = (radius) => svg(`<rect width="240" height="300" rx="${radius}" fill="blue"/>`);
const bitmap = await sharp(rounded(36), { density: 144 }).png().toBuffer();
const WHOLE = { width: FILL, height: FILL, bleed: true };
const Small = (props) => <Card size={[240, 300]} {...props} />;
const onCard = (src, props = {}) => (
  <Small>
    <Image src={src} fit="cover" {...WHOLE} {...props} />
  </Small>
);

const ROUND = {
  'a bitmap': onCard(bitmap),
  'SVG art': onCard(rounded(36)),
  'turned art': onCard(bitmap, { rotate: 180 }),
  'trimmed art': onCard(
    svg('<rect x="8" y="8" width="240" height="300" rx="36" fill="blue"/>', 'width="256" height="316"'),
    {
      trim: true,
    },
  ),
  'art that overhangs a little': onCard(
    svg('<rect width="256" height="300" rx="36" fill="blue"/>', 'width="256" height="300"'),
  ),
  'a picture fill': <Small fill={imagePaint(bitmap)} />,
  'a Path': (
    <Small>
      <Path
        d="M36 0H204Q240 0 240 36V264Q240 300 204 300H36Q0 300 0 264V36Q0 0 36 0Z"
        fill="blue"
        strokeWidth={0}
        {...WHOLE}
      />
    </Small>
  ),
  'a Draw': (
    <Small>
      <Draw
        {...WHOLE}
        paint={(ctx) => {
          ctx.roundRect(0, 0, 240, 300, 36);
          ctx.fill();
        }}
      />
    </Small>
  ),
};

describe.each(FORMATS)('in %s, round corners leave no star in the bleed', (format) => {
  test.each(Object.entries(ROUND))('%s', async (_, card) => {
    expect(leakOf(await shownAs(format, card, { bleed: 36 }))).toBeLessThan(8);
  });
});

describe('the filling', () => {
  test("has the colour of a frame's rim, and keeps out of its window", async () => {
    const frame = svg('<rect x="4" y="4" width="232" height="292" rx="32" fill="none" stroke="red" stroke-width="8"/>');
    const { at } = await pixelsOf(onCard(frame), { bleed: 36 });
    expect([at(33, 33), at(38, 38), at(56, 56)]).toEqual([RED, RED, WHITE]);
  });

  test('leaves a corner that shows on the cut card', async () => {
    const { at } = await pixelsOf(onCard(rounded(58)), { bleed: 36 });
    expect([at(33, 33), at(49, 49)]).toEqual([BLUE, WHITE]);
  });

  test('rings a round token', async () => {
    const disc = svg('<circle cx="100" cy="100" r="100" fill="blue"/>', 'width="200" height="200"');
    const { at } = await pixelsOf(<Circle radius={100} strokeWidth={0} fill={imagePaint(disc)} />, { bleed: 36 });
    expect(distance(at(52, 52), BLUE)).toBeLessThan(3);
  });

  test.each([
    ['a figure', '<path d="M120 20L200 300H40Z"/>'],
    ['an oval that touches every side', '<ellipse cx="120" cy="150" rx="120" ry="150"/>'],
    ['a ticket with notches', '<path d="M36 0H240V300H0V36A36 36 0 0 0 36 0Z"/>'],
    ['a tinted pane', '<rect width="240" height="300" rx="36" opacity="0.5"/>'],
  ])('is not for %s', async (_, body) => {
    expect((await pixelsOf(onCard(svg(body)), { bleed: 36 })).at(33, 33)).toEqual(WHITE);
  });
});
