// Measures the plates that Ghostscript makes of the files, and compares colours with Little CMS's own command.
import { execFileSync } from 'node:child_process';
import {
  Card,
  Circle,
  Container,
  cmyk,
  Draw,
  Icon,
  Image,
  Line,
  linearGradient,
  Rectangle,
  render,
  TextUniform,
} from 'deckle';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { buildPress, profileFile } from '../support/press.ts';
import { platesOf, separate } from './plates.ts';

const CMY = ['Cyan', 'Magenta', 'Yellow'];
const Page = (props) => <Card size={[300, 300]} radius={0} safe={0} {...props} />;
const Box = (props) => <Rectangle x={0} y={0} width={100} height={100} strokeWidth={0} {...props} />;
/** Its stem covers the point 33, 90. */
const Letter = (props) => (
  <TextUniform x={0} y={0} font={{ size: 200, weight: 900 }} lineHeight={1} {...props}>
    I
  </TextUniform>
);
const STEM = [33, 90] as const;

function transicc(from: string, to: string, colors: number[][]): number[][] {
  const input = `${colors.map((color) => color.join(' ')).join('\n')}\n`;
  const printed = execFileSync('transicc', ['-n', '-t1', '-b', `-i${from}`, `-o${to}`], { input, stdio: 'pipe' });
  return String(printed)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

test('black text, rules and icons lie on the black plate alone, as vectors', async () => {
  const plates = await platesOf(
    <Page padding={10} gap={5}>
      <TextUniform>Deal 3 damage.</TextUniform>
      <Line y1={280} x2={200} y2={280} dash={[8, 4]} />
      <Rectangle width={200} height={60} fill="none" />
      <Icon name="game-icons:broadsword" size={100} rotate={20} />
    </Page>,
    {},
    600,
  );
  expect(plates.most(...CMY)).toBe(0);
  expect(plates.solids('Black')).toBeGreaterThan(10_000);
  expect(plates.greys('Black')).toBe(0);
});

const svg = (body: string) => Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">${body}</svg>`);

test('SVG art in one colour becomes vectors, and any other stays a picture', async () => {
  const art = (body: string, props = {}) =>
    platesOf(
      <Page>
        <Image src={svg(body)} width={200} height={200} {...props} />
      </Page>,
    );
  const parts =
    '<g transform="rotate(90 5 5)" fill="none" stroke="#000"><circle cx="5" cy="5" r="4"/><path d="M5 5H9"/></g>';
  const black = await art(parts);
  expect([black.most(...CMY), black.greys('Black'), black.at(100, 150)[3], black.at(150, 100)[3]]).toEqual([
    0, 0, 100, 0,
  ]);
  const two = '<rect width="5" height="10"/><rect x="5" width="5" height="10" fill="red"/>';
  expect((await art(two, { tint: cmyk(0, 70, 0, 0) })).at(150, 50)).toEqual([0, 70, 0, 0]);
  expect((await art(two)).at(150, 50)[1]).toBeGreaterThan(80);
});

test('vector text lies where the PNG has it', async () => {
  const card = (
    <Page size={[900, 420]} padding={10} font={{ size: 60 }}>
      <TextUniform>AV To Wave, office “fi” Y. A 12 T</TextUniform>
      <TextUniform letterSpacing={6} font={{ style: 'italic' }}>
        spaced out words go f
      </TextUniform>
      <TextUniform width={600} halign="justify">
        one two three four five six seven eight
      </TextUniform>
      <TextUniform rotate={-3}>abc שלום עולם def</TextUniform>
    </Page>
  );
  const { plates } = await platesOf(card, {}, 1200);
  const seen = await sharp(plates.Black, { raw: { width: 3600, height: 1680, channels: 1 } })
    .resize(900)
    .extractChannel(0)
    .raw()
    .toBuffer();
  const pixels = await (await render(card)).toBuffer('raw');
  expect(seen.filter((byte) => byte < 128).length).toBeGreaterThan(20_000);
  expect(seen.filter((byte, at) => Math.abs(byte - pixels[at * 4]) > 200).length).toBe(0);
});

test('a large page has no joins between its bands', async () => {
  const plates = await platesOf(
    <Page size={[4000, 1200]} fill={cmyk(0, 0, 20, 0)}>
      <Box x={100} y={800} fill="red" shadow={{ y: 150, color: cmyk(70, 0, 0, 0) }} />
    </Page>,
  );
  for (const y of [960, 999, 1000, 1040]) expect(plates.at(150, y)).toEqual([70, 0, 0, 0]);
  for (const y of [999, 1000, 1199]) expect(plates.at(3999, y)).toEqual([0, 0, 20, 0]);
});

test('a large picture keeps its place, and is mirrored into the bleed', async () => {
  const [width, height] = [4000, 1200];
  const spot = { input: { create: { width: 100, height: 300, channels: 3, background: 'red' } }, left: 0, top: 850 };
  const art = await sharp({ create: { width, height, channels: 3, background: 'white' } })
    .composite([spot])
    .removeAlpha()
    .png()
    .toBuffer();
  const plates = await platesOf(
    <Page size={[width, height]} fill="blue">
      <Image src={art} width={width} bleed />
    </Page>,
    { bleed: 30 },
  );
  const isRed = ([x, y]) => plates.at(x + 30, y + 30)[1] > 80;
  expect(
    [
      [-20, 900],
      [98, 851],
      [50, 985],
      [50, 986],
      [50, 1148],
    ].every(isRed),
  ).toBe(true);
  expect(
    [
      [102, 900],
      [50, 848],
      [50, 1152],
      [4020, 1220],
      [2000, 985],
    ].some(isRed),
  ).toBe(false);
});

test('black text that cannot be a vector is still on the black plate alone', async () => {
  for (const props of [
    { opacity: 0.5 },
    { color: '#00000080' },
    { mask: linearGradient(['black', 'transparent']) },
    { filter: 'blur(3)' },
  ]) {
    const plates = await platesOf(
      <Page>
        <Letter {...props} />
      </Page>,
    );
    expect(plates.most(...CMY), Object.keys(props)[0]).toBeLessThan(2);
    expect(plates.at(...STEM)[3]).toBeGreaterThan(40);
  }
});

test('black overprints where the limit allows, and white never does', async () => {
  const on = async (fill: string, color = 'black') =>
    (
      await platesOf(
        <Page fill={fill}>
          <Letter color={color} />
        </Page>,
      )
    ).at(...STEM);
  expect(await on(cmyk(20, 40, 60, 0))).toEqual([20, 40, 60, 100]);
  expect(await on(cmyk(20, 100, 100, 0))).toEqual([0, 0, 0, 100]);
  expect(await on(cmyk(20, 40, 60, 0), 'white')).toEqual([0, 0, 0, 0]);
  const framed = await platesOf(
    <Page fill={cmyk(20, 0, 0, 0)} stroke="black" strokeWidth={6}>
      <Box x={100} y={100} fill={cmyk(0, 100, 100, 0)} />
    </Page>,
  );
  expect(framed.at(5, 150)[3]).toBe(100);
});

test('what lies over text stays over it, and a shadow stays under it', async () => {
  const covered = await platesOf(
    <Page>
      <Letter />
      <Box y={80} fill={cmyk(0, 0, 100, 0)} />
    </Page>,
  );
  expect([covered.at(33, 70), covered.at(...STEM)]).toEqual([
    [0, 0, 0, 100],
    [0, 0, 100, 0],
  ]);
  const cast = await platesOf(
    <Page>
      <Letter shadow={{ x: 100, color: cmyk(50, 0, 0, 0) }} />
    </Page>,
  );
  expect([cast.at(...STEM), cast.at(133, 90), cast.greys('Black')]).toEqual([[0, 0, 0, 100], [50, 0, 0, 0], 0]);
  const toned = await platesOf(
    <Page>
      <Letter />
      <Box width={300} height={300} fill="yellow" blend="multiply" />
    </Page>,
  );
  expect(toned.at(...STEM)).toEqual([...toned.at(250, 250).slice(0, 3), 100]);
});

test('press.black takes line work to the black plate, and leaves broad areas their colour', async () => {
  const card = (
    <Page>
      <Letter color="#16283f" />
      <Box x={150} fill="#16283f" />
      <Box x={150} y={150} fill="black" />
    </Page>
  );
  const [plain, inked] = [await platesOf(card), await platesOf(card, { black: ['#16283f'] })];
  expect(plain.at(...STEM)[0]).toBeGreaterThan(50);
  expect(inked.at(...STEM)).toEqual([0, 0, 0, 100]);
  expect(inked.at(200, 50)).toEqual(plain.at(200, 50));
  expect(inked.at(200, 200).reduce((sum, ink) => sum + ink)).toBeGreaterThan(180);
});

test.each([
  [{}, 240],
  [{ profile: 'fogra39' }, 300],
  [{ profile: 'fogra39', inkLimit: 200 }, 200],
])('total ink never passes the limit: %o', async (press, limit) => {
  const plates = await platesOf(
    <Page fill={linearGradient(['darkred', 'navy', 'black', 'darkgreen', 'white'], { angle: 90 })}>
      <Box width={300} fill={linearGradient(['maroon', cmyk(50, 50, 50, 50), 'indigo'])} blend="multiply" shadow />
      <Box y={150} width={300} fill={cmyk(40, 30, 30, 100)} opacity={0.6} shadow={{ blur: 30, color: 'black' }} />
      {[0, 60, 120, 180, 240].map((x) => (
        <Letter key={x} x={x} y={90} />
      ))}
      <Letter x={250} color={cmyk(0, 100, 100, 0)} />
      <Letter x={255} />
    </Page>,
    press,
    400,
  );
  const most = plates.most(...CMY, 'Black');
  expect(most).toBeLessThanOrEqual(limit + 1e-6);
  expect(most).toBeGreaterThan(limit * 0.9);
});

test('cmyk() keeps its values wherever a colour goes', async () => {
  const ink = cmyk(12, 34, 56, 7);
  const dot = await sharp({ create: { width: 100, height: 100, channels: 4, background: 'red' } })
    .png()
    .toBuffer();
  const paint = (ctx) => {
    ctx.fillStyle = ink;
    ctx.fillRect(0, 0, 100, 50);
    ctx.fillStyle = 'red';
    ctx.fillRect(0, 50, 100, 50);
  };
  const plates = await platesOf(
    <Page>
      <Letter color={ink} />
      <Box x={100} fill={ink} stroke={cmyk(100, 0, 0, 0)} strokeWidth={10} />
      <Box x={200} fill={linearGradient([cmyk(100, 0, 0, 0), cmyk(0, 0, 100, 0)])} />
      <Image x={100} y={100} width={100} height={100} src={dot} tint={ink} />
      <Draw x={200} y={100} width={100} height={100} paint={paint} />
      <Box y={200} fill={cmyk(0, 80, 0, 0)} opacity={0.5} />
      <Box x={100} y={200} fill="red" />
    </Page>,
  );
  for (const [x, y] of [STEM, [150, 50], [150, 150], [250, 120]]) expect(plates.at(x, y)).toEqual([12, 34, 56, 7]);
  expect(plates.at(105, 50)).toEqual([100, 0, 0, 0]);
  expect(plates.exactlyAt(250, 50).map((value) => Math.round(value / 5) * 5)).toEqual([50, 0, 50, 0]);
  expect(plates.at(50, 250)).toEqual([0, 40, 0, 0]);
  expect(plates.at(250, 180)).toEqual(plates.at(150, 250));
});

const Foiled = () => (
  <Page fill={cmyk(30, 0, 0, 0)}>
    <Letter spot="Foil" color={cmyk(0, 0, 100, 0)} />
    <Letter x={60} spot="Foil" color="transparent" />
    <Box x={200} fill="none" spot="Varnish" />
    <Container x={0} y={200} spot="Varnish" shadow={{ x: 100 }} mask={linearGradient(['black', 'transparent'])}>
      <Rectangle width={100} height={100} fill="red" strokeWidth={0} />
    </Container>
    <Letter x={150} y={100} />
  </Page>
);

test("a spot plate gets its nodes' shapes, and takes nothing from the other plates", async () => {
  const plates = await platesOf(<Foiled />);
  expect([STEM, [93, 90], [63, 90], [250, 50]].map(([x, y]) => plates.spotAt('Foil', x, y))).toEqual([100, 100, 0, 0]);
  const varnish = [[250, 50], [50, 220], [50, 280], [150, 220], STEM].map(([x, y]) => plates.spotAt('Varnish', x, y));
  expect(varnish).toEqual([100, 100, 0, 0, 0]);
  expect([plates.at(...STEM), plates.at(93, 90), plates.at(250, 50)]).toEqual([
    [0, 0, 100, 0],
    [30, 0, 0, 0],
    [30, 0, 0, 0],
  ]);
});

test('a die line lies on the trim, and the art runs on under it', async () => {
  const plates = await platesOf(<Circle width={200} height={200} fill={cmyk(0, 0, 60, 0)} strokeWidth={0} />, {
    bleed: 30,
  });
  expect([27, 30, 33, 130, 230].map((x) => plates.spotAt('die-cut', x, 130))).toEqual([0, 100, 0, 0, 100]);
  for (const x of [3, 30]) expect(plates.at(x, 130)).toEqual([0, 0, 60, 0]);
});

test('an EPS has the plates of the PDF', async () => {
  const { path } = await buildPress({ front: Foiled, press: { bleed: 0 } }, { formats: ['press', 'eps'] });
  const [pdf, eps] = [await separate(path()), await separate(path('eps/One.eps'))];
  expect(Object.keys(eps.plates)).toEqual(Object.keys(pdf.plates));
  expect(eps.at(183, 190)).toEqual([30, 0, 0, 100]);
  for (const [name, plate] of Object.entries(pdf.plates))
    expect(plate.filter((byte, at) => Math.abs(byte - eps.plates[name][at]) > 1).length, name).toBeLessThan(200);
});

const LEVELS = [0, 40, 100, 160, 210, 255];

test.each(['swop', 'fogra39'])('colours agree with transicc to half a point on average: %s', async (profile) => {
  const colors = LEVELS.flatMap((r) => LEVELS.flatMap((g) => LEVELS.map((b) => [r, g, b])));
  const placeOf = (index: number) => [(index % 15) * 20, Math.floor(index / 15) * 20];
  const patches = colors.map((color, index) => {
    const [x, y] = placeOf(index);
    return <Box key={String(color)} x={x} y={y} width={20} height={20} fill={`rgb(${color})`} />;
  });
  const plates = await platesOf(<Page>{patches}</Page>, { profile });
  const errors = transicc('*sRGB', profileFile(profile), colors).flatMap((inks, index) => {
    const [x, y] = placeOf(index);
    // The first is a small black mark.
    return index ? plates.exactlyAt(x + 10, y + 10).map((ink, plate) => Math.abs(ink - inks[plate])) : [];
  });
  expect(errors).toHaveLength(215 * 4);
  expect(mean(errors)).toBeLessThan(0.5);
});

test('the likeness of cmyk() agrees with transicc', async () => {
  const inks = Array.from({ length: 40 }, (_, index) => [37, 53, 71, 17].map((step) => (index * step) % 101));
  const patches = inks.map((ink, x) => <Box key={String(ink)} x={x} width={1} height={1} fill={cmyk(...ink)} />);
  const pixels = await (await render(<Page size={[40, 1]}>{patches}</Page>)).toBuffer('raw');
  const errors = transicc(profileFile('swop'), '*sRGB', inks).flatMap((color, x) =>
    color.map((value, channel) => Math.abs(Math.max(0, Math.min(255, value)) - pixels[x * 4 + channel])),
  );
  expect(mean(errors)).toBeLessThan(1.5);
});
