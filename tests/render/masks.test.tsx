import {
  Card,
  Cell,
  Circle,
  Container,
  Draw,
  FILL,
  Grid,
  Image,
  imagePaint,
  Line,
  linearGradient,
  printSheets,
  Rectangle,
  RoundedRectangle,
  render,
  Span,
  TextMarkup,
  TextUniform,
} from 'deckle';
import { createContext, useContext } from 'react';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { BLACK, BLUE, CLEAR, distance, makePicture, pixelsOf, RED, reader, WHITE } from '../support/pixels.ts';
import { errorOf } from '../support/render.ts';
import { FORMATS, leakOf, shownAs } from './shown.ts';

const Box = (props) => <Rectangle width={100} height={100} fill="red" strokeWidth={0} {...props} />;
const Page = (props) => <Container width={200} height={200} padding={50} {...props} />;
const fade = linearGradient(['black', 'transparent'], { angle: 90 });
const near = (seen, wanted, slack = 6) =>
  expect(distance(seen, wanted), `${seen} for ${wanted}`).toBeLessThanOrEqual(slack);
const solid = (color) =>
  makePicture(100, 100, () => color)
    .png()
    .toBuffer();

describe.each(FORMATS)('in %s', (format) => {
  test.each([300, 150])('a paint fades the node by its alpha, at %i dpi', async (dpi) => {
    const { at } = await shownAs(format, <Box width={400} mask={fade} />, { dpi });
    for (const x of [40, 200, 360]) near(at((x * dpi) / 300, 20), [255, x * 0.64, x * 0.64, 255]);
  });

  test('an element masks, masks nest, and what lies beside them is untouched', async () => {
    const { at } = await shownAs(
      format,
      <Page>
        <Box x={0} y={0} width={20} height={20} fill="blue" />
        <Container mask={<Circle fill="blue" />} shadow={{ x: 40, color: 'black' }}>
          <Box mask={<Box height={50} />} />
        </Container>
        <Box x={180} y={180} width={20} height={20} fill="blue" />
      </Page>,
    );
    expect([at(100, 75), at(53, 53), at(100, 125), at(170, 90)]).toEqual([RED, WHITE, WHITE, BLACK]);
    expect([at(10, 10), at(190, 190)]).toEqual([BLUE, BLUE]);
  });

  test('a picture masks, and a mask that misses its node leaves nothing', async () => {
    const half = await makePicture(100, 100, (x) => (x < 50 ? BLUE : CLEAR))
      .png()
      .toBuffer();
    const { at } = await shownAs(
      format,
      <Container layout="horizontal">
        <Box mask={imagePaint(half)} />
        <Box mask={<Box x={5000} />} />
        <Box mask={<Box opacity={0} />} />
      </Container>,
    );
    expect([at(25, 50), at(75, 50), at(150, 50), at(250, 50)]).toEqual([RED, WHITE, WHITE, WHITE]);
  });

  test('a mask has no seams, and cuts nothing off the bleed', async () => {
    const halves = (
      <>
        <Box width={33.4} />
        <Box x={33.4} width={66.6} />
      </>
    );
    const image = <Image src={await solid(BLUE)} />;
    for (const mask of [halves, image, <RoundedRectangle key={0} />, linearGradient(['black', 'black'])]) {
      const card = (
        <Card size={[100, 100]} radius={0}>
          <Box bleed mask={mask} />
        </Card>
      );
      expect(leakOf(await shownAs(format, card, { bleed: 20 }))).toBeLessThan(6);
    }
  });

  // What Filter Effects gives for rgb(200, 100, 50).
  test.each([
    ['grayscale(1)', [118, 118, 118]],
    ['sepia(100%)', [165, 147, 114]],
    ['invert()', [55, 155, 205]],
    ['brightness(1.5)', [255, 150, 75]],
    ['contrast(50%)', [164, 114, 89]],
    ['saturate(2)', [255, 82, 0]],
    ['hue-rotate(0.5turn)', [35, 135, 185]],
    ['opacity(.5)', [228, 178, 153]],
    ['brightness(2) invert(1)', [0, 55, 155]],
  ])('%s changes shapes, gradients, pictures and drawings alike', async (filter, wanted) => {
    const color = '#c86432';
    const paint = (ctx) => Object.assign(ctx, { fillStyle: color }).fillRect(0, 0, 100, 100);
    const src = await solid([200, 100, 50, 255]);
    const { at } = await shownAs(
      format,
      <Container layout="horizontal" filter={filter}>
        <Box fill={color} />
        <Box fill={linearGradient([color, color])} />
        <Image src={src} />
        <Box fill={imagePaint(src, { repeat: true })} />
        <Draw width={100} height={100} paint={paint} />
      </Container>,
    );
    for (const x of [50, 150, 250, 350, 450]) near(at(x, 50), [...wanted, 255], 3);
  });

  test('a filter acts on what things come to together', async () => {
    const veiled = (
      <Box fill="white" filter="brightness(2)">
        <Box fill="#00000080" />
      </Box>
    );
    near((await shownAs(format, veiled)).at(50, 50), WHITE);
  });

  test.each([300, 150])('blur and drop-shadow are in units, at %i dpi', async (dpi) => {
    const scaled = (seen) => (x, y) => seen.at((x * dpi) / 300, (y * dpi) / 300);
    const blurred = scaled(
      await shownAs(
        format,
        <Page>
          <Box filter="blur(10)" />
        </Page>,
        { dpi },
      ),
    );
    // A deviation outside the edge, 16% is left.
    near(blurred(160, 100), [255, 217, 217, 255], 9);
    const cast = scaled(
      await shownAs(
        format,
        <Page>
          <Box filter="drop-shadow(0.1in 0 rgb(0, 0, 255))" />
        </Page>,
        { dpi },
      ),
    );
    expect([cast(100, 100), cast(170, 100), cast(190, 100)]).toEqual([RED, BLUE, WHITE]);
  });

  // librsvg draws nothing outside the page, so it cannot show this.
  test.skipIf(format === 'svg')('a blur takes in what lies off the page', async () => {
    const ground = (
      <Container width={100} height={100} clip>
        <Box x={-50} y={-50} width={200} height={200} filter="blur(10)" />
      </Container>
    );
    expect(leakOf(await shownAs(format, ground), 1)).toBeLessThan(4);
  });
});

test('a gradient runs on past the box, so a line and an overhanging child are faded and not cut', async () => {
  const { at } = await pixelsOf(
    <Page mask="black">
      <Line x1={0} x2={200} y1={10} y2={10} strokeWidth={10} mask={fade} />
      <Container width={50} height={50} mask={fade}>
        <Box x={-30} />
      </Container>
    </Page>,
  );
  near(at(100, 12), [0, 0, 0, 127]);
  expect(at(30, 120)).toEqual(RED);
});

test("a mask's components get context and inherited style, and it is no part of the tree or the text", async () => {
  const Width = createContext(0);
  const Stencil = () => <Box width={useContext(Width)} height="1em" />;
  const element = (
    <Width value={30}>
      <Box font={{ size: 20 }} mask={<Stencil />} />
    </Width>
  );
  expect((await pixelsOf(element)).bounds()).toMatchObject({ right: 30, bottom: 20 });
  expect((await render(element)).tree.children).toEqual([]);
  const text = (
    <TextMarkup icons={{ X: <Box width={9} height={9} mask={<Circle />} /> }} mask={<Rectangle />}>
      a X
    </TextMarkup>
  );
  expect((await render(text)).tree.lines).toEqual(['a \uFFFC']);
});

test('text stays text in a PDF, and only a blur makes it a picture', async () => {
  const pdfOf = async (props) =>
    (
      await render(
        <Page {...props}>
          <TextUniform color="red">Gale</TextUniform>
        </Page>,
      )
    ).toBuffer('pdf');
  for (const props of [{ mask: fade }, { filter: 'sepia(1)' }, { filter: 'blur(1)' }, { filter: 'drop-shadow(2 2)' }])
    expect((await (await openPdf(await pdfOf(props))).text()).trim()).toBe('Gale');
  expect((await pdfOf({ filter: 'sepia(1)' })).includes('/Subtype /Image')).toBe(false);
});

test('print sheets show masks and filters', async () => {
  const card = <Card size={[300, 300]} fill="cyan" filter="invert(1)" mask={<Box width={150} height={FILL} />} />;
  const sheets = await printSheets([card, card]);
  const isRed = (pixel) => distance(pixel, RED) < 60;
  const pdf = reader(await (await openPdf(await sheets.toBuffer('pdf'))).pixels(1, 60));
  expect(pdf.bounds(isRed).count / (2 * 30 * 60)).toBeCloseTo(1, 0);
});

describe('the checks of ink', () => {
  const findings = async (element) => {
    const { warnings, notices } = await render(
      <Card size={[700, 300]} padding={50}>
        {element}
      </Card>,
    );
    return [...warnings, ...notices];
  };
  const codes = async (element) => (await findings(element)).map(({ code }) => code);
  const Words = (props) => (
    <TextUniform font={{ size: 60 }} {...props}>
      Draw two cards
    </TextUniform>
  );

  test('name the words that a mask fades away or cuts, once', async () => {
    for (const element of [
      <Words key={0} id="a" mask={fade} />,
      <Container key={0} id="a" mask={<Box width={280} />}>
        <Words />
      </Container>,
    ])
      expect(await findings(element)).toMatchObject([
        { code: 'text-covered', message: expect.stringMatching(/^"cards" .* mask of \w+#a/) },
      ]);
    expect(await codes(<Words mask={fade} allow="text-covered" />)).toEqual([]);
  });

  test('pass text that a mask leaves readable', async () => {
    const specks = await makePicture(8, 8, (x, y) => (x < 3 && y < 3 ? CLEAR : BLACK))
      .png()
      .toBuffer();
    for (const mask of [
      <Rectangle key={0} />,
      linearGradient(['black', '#0008']),
      imagePaint(specks, { repeat: true }),
    ])
      expect(await codes(<Words mask={mask} />)).toEqual([]);
  });

  test('see through the part of a cover that its mask takes away', async () => {
    const covered = (x) => (
      <Container>
        <Words />
        <Box x={0} width={600} mask={<Box x={x} />} />
      </Container>
    );
    expect([await codes(covered(450)), await codes(covered(0))]).toEqual([[], ['text-covered']]);
  });

  test('judge contrast after a filter', async () => {
    const on = (filter, color) => (
      <Container>
        <Box x={0} width={600} fill="white" filter={filter} />
        <Words color={color} />
      </Container>
    );
    expect(await codes(on('invert(1)', 'black'))).toEqual(['low-contrast']);
    expect(await codes(on('invert(1)', 'white'))).toEqual([]);
    expect(await codes(<Words filter="invert(1)" />)).toEqual(['low-contrast']);
    expect(await codes(<Words color="white" filter="invert(1)" />)).toEqual([]);
    expect(await codes(<Words color="white" filter="drop-shadow(0 0 2 black)" />)).toEqual([]);
    expect(await codes(<Words color="gold" filter="blur(8)" />)).toEqual([]);
  });

  test("report a mask's own text, but not its resolution", async () => {
    expect(await codes(<Box mask={<Words font={{ family: 'No Such Font', size: 20 }} />} />)).toEqual(['font-missing']);
    expect(await codes(<Box width={400} mask={<Image src={await solid(RED)} width={FILL} />} />)).toEqual([]);
  });
});

const Nothing = () => null;

test.each([
  [<Box key={0} filter="greyscale(1)" />, /no function "greyscale".*Did you mean "grayscale"/],
  [<Box key={0} filter="blur(4) sepia" />, /goes wrong at character 9/],
  [<Box key={0} filter="blur(-1)" />, /filter's blur must be zero or more/],
  [<Box key={0} filter="blur(9in)" />, /at most 500 units/],
  [<Box key={0} filter="sepia(3mm)" />, /sepia must be a number or a percentage/],
  [<Box key={0} filter="hue-rotate(50%)" />, /must be an angle/],
  [<Box key={0} filter="drop-shadow(4)" />, /drop-shadow must be x, y/],
  [<Box key={0} filter={3} />, /filter must be CSS filter functions/],
  [<Box key={0} mask="torn.png" />, /mask must be a paint.*imagePaint/],
  [<Box key={0} mask={<Nothing />} />, /mask rendered nothing/],
  [<Box key={0} mask={<Circle radius="big" />} />, /Rectangle > mask > Circle.*radius/s],
  [
    <Grid key={0} cell={{ mask: <Circle /> }}>
      <Cell />
    </Grid>,
    /Set it on each Cell/,
  ],
  [
    <TextMarkup key={0}>
      <Span mask={<Circle />}>a</Span>
    </TextMarkup>,
    /no prop "mask"/,
  ],
])('a bad value is a clear error: %#', async (element, message) => {
  const error = await errorOf(element);
  expect(`${error.path} ${error.message}`).toMatch(message);
});
