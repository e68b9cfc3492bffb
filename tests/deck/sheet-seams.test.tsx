import { Card, FILL, Image, printSheets, Rectangle } from 'deckle';
import { expect, test } from 'vitest';
import { leakOf } from '../render/shown.ts';
import { decodeFile, makePicture } from '../support/pixels.ts';

const art = await makePicture(60, 80, () => [90, 0, 0, 255])
  .png()
  .toBuffer();
const Band = (props) => <Rectangle width={FILL} height={FILL} fill="navy" strokeWidth={0} {...props} />;

const FRONTS = {
  'white cards under dark bands': (
    <Card size="standard" radius={0}>
      <Band height="8mm" />
      <Band />
    </Card>
  ),
  'copies of a card whose band bleeds': (
    <Card size="standard">
      <Band bleed />
    </Card>
  ),
  'cards of art': (
    <Card size="standard" radius={0}>
      <Image src={art} width={FILL} height={FILL} fit="cover" />
    </Card>
  ),
  'tiles that are no cards': <Band width="63mm" height="88mm" stroke="black" strokeWidth={3} />,
};

test.each(Object.entries(FRONTS))('a sheet of %s shows no paper between them', async (_, front) => {
  const sheets = await printSheets([{ front, copies: 9 }], { marks: 'none' });
  const page = await decodeFile(await sheets.toBuffer('png', { dpi: 100 }));
  // Nine cards cover all of the page but a margin of less than an inch.
  expect(leakOf(page, 100)).toBeLessThan(8);
});
