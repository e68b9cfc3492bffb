import {
  Card,
  Cell,
  Container,
  Draw,
  FILL,
  Grid,
  Image,
  imagePaint,
  linearGradient,
  Path,
  Rectangle,
  RegularPolygon,
  render,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { BLUE, CLEAR, distance, makePicture, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { FORMATS, leakOf, shownAs } from './shown.ts';

const Band = (props) => <Rectangle width={FILL} height={FILL} fill="navy" strokeWidth={0} {...props} />;
const Sheet = (props) => <Card size={[200, 200]} radius={0} {...props} />;

const withAlpha = await makePicture(90, 70, () => [90, 0, 0, 255])
  .png()
  .toBuffer();
const photo = await makePicture(90, 70, () => [90, 0, 0, 255])
  .removeAlpha()
  .png()
  .toBuffer();
const vector = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 7"><path d="M0 0H9V7H0Z"/></svg>');
const cells = (inside?) => Array.from({ length: 9 }, (_, key) => <Cell key={key}>{inside}</Cell>);
const grid = (cell, inside?) => (
  <Grid width={FILL} height={FILL} columns={3} rows={3} cell={cell}>
    {cells(inside)}
  </Grid>
);
const pair = (First, Second = First) => (
  <>
    <First width={FILL} height={94.4} />
    <Second width={FILL} height={FILL} />
  </>
);
const art = (src, fit) => (props) => <Image src={src} fit={fit} {...props} />;
const boxed = (outer) => (props) => (
  <Band fill="white" {...outer} {...props}>
    <Band />
  </Band>
);

const TOUCHING = {
  bands: pair(Band),
  gradients: pair((props) => <Band fill={linearGradient(['navy', 'maroon'])} {...props} />),
  'filled cells': grid({ fill: 'navy' }),
  'stroked cells': grid({ fill: 'navy', stroke: 'black' }),
  'white cells that are filled by a child': grid({ fill: 'white' }, <Band />),
  'boxes in white boxes': pair(boxed({})),
  'boxes in clipping boxes': pair(boxed({ clip: true })),
  'a box and the stroke round it': pair(boxed({ strokeWidth: 14.5 })),
  'a picture and a box': pair(art(photo, 'fill'), Band),
  'a box and a cropped picture': pair(Band, art(withAlpha, 'cover')),
  'two cropped pictures': pair(art(photo, 'cover'), art(withAlpha, 'cover')),
  'SVG art and a box': pair(art(vector, 'fill'), Band),
  'picture fills': pair((props) => <Band fill={imagePaint(photo)} {...props} />),
  triangles: ['M0 0H200L0 200Z', 'M200 0V200H0Z'].map((d) => (
    <Path key={d} d={d} x={0} y={0} fill="navy" strokeWidth={0} />
  )),
  'a quarter turn': (
    <Container width={FILL} height={FILL} rotate={90}>
      {pair(art(photo, 'fill'), Band)}
    </Container>
  ),
  'any other turn': (
    <Container x={-100} y={-100} width={400} height={400} rotate={20}>
      {grid({ fill: 'navy' })}
    </Container>
  ),
};

describe.each(FORMATS)('in %s, no white shows between', (format) => {
  test.each(Object.entries(TOUCHING))('%s', async (_, content) => {
    for (const dpi of [300, 96, 231]) {
      const shown = await shownAs(format, <Sheet>{content}</Sheet>, { dpi });
      expect(leakOf(shown), `at ${dpi} dpi`).toBeLessThan(8);
    }
  });
});

describe.each(FORMATS)('in %s, no white shows', (format) => {
  test('along the sloping side that two hexagons share', async () => {
    const hexagon = (x, y) => <RegularPolygon x={x} y={y} radius={60} fill="navy" stroke="black" strokeWidth={4} />;
    const shown = await shownAs(
      format,
      <Sheet>
        {hexagon(-10, 20)}
        {hexagon(80, 20 + 30 * Math.sqrt(3))}
      </Sheet>,
    );
    expect(leakOf(shown, 0, (x, y) => Math.hypot(x - 95, y - 98) < 22)).toBeLessThan(8);
  });

  test('between a Draw and its mirror images', async () => {
    const card = (
      <Sheet>
        <Draw width={FILL} height={FILL} bleed paint={(ctx) => ctx.fillRect(0, 0, 200, 200)} />
      </Sheet>
    );
    expect(leakOf(await shownAs(format, card, { bleed: 37.5 }))).toBeLessThan(8);
  });
});

describe('only a seam changes', () => {
  test('its pixels mix the two sides by their shares, up to its soft ends', async () => {
    const { at } = await pixelsOf(
      <Container width={40} height={40}>
        <Band x={10.5} y={5} width={20} height={10.25} fill="red" />
        <Band x={10.5} y={15.25} width={20} height={10} fill="blue" />
      </Container>,
    );
    expect([at(20, 14), at(20, 16), at(9, 15)]).toEqual([RED, BLUE, CLEAR]);
    expect(distance(at(20, 15), [64, 0, 191, 255])).toBeLessThan(3);
    expect(Math.abs(at(10, 15)[3] - 128)).toBeLessThan(6);
  });

  test.each([
    ['a lone box', null],
    ['a box beside a gap', <Band key="b" margin={{ top: 1 }} />],
    ['a box beside one that is the colour of the card', <Band key="b" fill="white" />],
    [
      'a box beside a clear picture',
      <Image key="b" src={Buffer.from('<svg viewBox="0 0 1 1"/>')} width={FILL} height={FILL} fit="fill" />,
    ],
  ])('%s keeps its soft edge', async (name, next) => {
    const { at } = await pixelsOf(
      <Sheet>
        <Band height={94.5} fill="black" />
        {next}
      </Sheet>,
    );
    const grey = name.includes('colour') ? 191 : 127;
    expect(distance(at(50, 94), [grey, grey, grey, 255])).toBeLessThan(2);
  });

  test('a faded group is as even on its seam as beside it', async () => {
    const { at } = await pixelsOf(
      <Sheet>
        <Container width={FILL} height={FILL} opacity={0.5}>
          {pair(Band)}
        </Container>
      </Sheet>,
    );
    expect(at(50, 94)).toEqual(at(50, 90));
    expect(at(50, 94)).not.toEqual(WHITE);
  });

  test('an SVG file of boxes that do not touch holds nothing more', async () => {
    const svg = await (
      await render(
        <Container width={50} height={200} gap={5}>
          {pair(Band)}
        </Container>,
      )
    ).toBuffer('svg');
    expect(String(svg).match(/<path/g)).toHaveLength(2);
  });
});
