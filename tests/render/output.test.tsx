import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import {
  Card,
  Circle,
  Container,
  conicGradient,
  Draw,
  Ellipse,
  FILL,
  Grid,
  Icon,
  Image,
  imagePaint,
  Line,
  linearGradient,
  Path,
  Rectangle,
  RegularPolygon,
  RoundedRectangle,
  radialGradient,
  registerFont,
  render,
  renderToFile,
  TextMarkup,
  TextUniform,
} from 'deckle';
import 'deckle/vitest';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { makePicture } from '../support/pixels.ts';
import { fontsource } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const smooth = () =>
  makePicture(150, 100, (x, y) => [x * 1.7, y * 2.5, ((x >> 5) + (y >> 5)) % 2 ? 200 : 0, 255]).removeAlpha();
const [png, jpeg] = [await smooth().png().toBuffer(), await smooth().jpeg().toBuffer()];
const standard = await render(
  <Card size="standard" padding={50}>
    <TextUniform>{'Fire & <Ice>'}</TextUniform>
  </Card>,
);

test('rasters have the rounded size and carry their dpi', async () => {
  for (const format of ['png', 'jpeg'])
    expect(await sharp(await standard.toBuffer(format, { dpi: 200 })).metadata()).toMatchObject({
      format,
      width: 496,
      height: 693,
      density: 200,
    });
  expect(await sharp(await standard.toBuffer('webp')).metadata()).toMatchObject({
    format: 'webp',
    width: 744,
    hasAlpha: true,
  });
  expect(await sharp(await (await render(<Card />)).toBuffer('png', { bleed: 37.5 })).metadata()).toMatchObject({
    width: 825,
    height: 1125,
    density: 300,
  });
  const raw = await standard.toBuffer('raw');
  expect(
    raw.equals(
      await sharp(await standard.toBuffer())
        .ensureAlpha()
        .raw()
        .toBuffer(),
    ),
  ).toBe(true);
});

test('JPEG is on white unless told otherwise, and quality counts', async () => {
  const corner = async (options) => [
    ...(
      await sharp(await standard.toBuffer('jpeg', options))
        .raw()
        .toBuffer()
    ).subarray(0, 3),
  ];
  expect([await corner(), await corner({ background: 'black' })]).toEqual([
    [255, 255, 255],
    [0, 0, 0],
  ]);
  expect((await standard.toBuffer('jpeg', { quality: 0.3 })).length).toBeLessThan(
    (await standard.toBuffer('jpeg', { quality: 95 })).length,
  );
});

test('toFile makes folders, takes the name as it is, and leaves nothing on failure', async () => {
  const folder = scratchFolder();
  await renderToFile(<Card />, join(folder, 'a', 'b {2}@2x.JPG'), { dpi: 30, strict: true });
  expect(await sharp(readFileSync(join(folder, 'a', 'b {2}@2x.JPG'))).metadata()).toMatchObject({
    format: 'jpeg',
    width: 75,
  });
  writeFileSync(join(folder, 'old.png'), 'old');
  const failing = await render(<Draw width={9} height={9} paint={() => JSON.parse('{')} />);
  await expect(failing.toFile(join(folder, 'old.png'))).rejects.toThrow(SyntaxError);
  await expect(standard.toFile(join(folder, 'old.png', 'x.png'))).rejects.toMatchObject({ code: 'write' });
  expect([readdirSync(folder), readFileSync(join(folder, 'old.png'), 'utf8')]).toEqual([['a', 'old.png'], 'old']);
});

test('PDF has the exact size, a trim box, and text in an embedded font', async () => {
  const bytes = await standard.toBuffer('pdf', { bleed: '3mm' });
  const pdf = await openPdf(bytes);
  const inMm = (points) => +((points / 72) * 25.4).toFixed(3);
  expect([pdf.pageCount, (await pdf.size()).map(inMm), await pdf.text()]).toEqual([1, [69, 94], 'Fire & <Ice>']);
  expect(Object.values((await PDFDocument.load(bytes)).getPage(0).getTrimBox()).map(inMm)).toEqual([3, 3, 63, 88]);
  expect(bytes.includes('/FontFile2')).toBe(true);
});

test('PDF holds PNG and JPEG art unchanged and once, and scales down what is far too fine', async () => {
  const pdfOf = async (src, props) =>
    (
      await render(
        <Container>
          <Image src={src} {...props} />
          <Image src={src} width={100} height={100} fit="cover" />
        </Container>,
      )
    ).toBuffer('pdf');
  const lossless = await pdfOf(png);
  expect([
    lossless.includes('DCTDecode'),
    lossless.includes(png.subarray(png.indexOf('IDAT') + 4).subarray(0, 200)),
  ]).toEqual([false, true]);
  expect(String(lossless).match(/\/Subtype \/Image/g)).toHaveLength(1);
  expect((await pdfOf(jpeg)).includes(jpeg)).toBe(true);
  expect(String(await pdfOf(await smooth().resize(3000).png().toBuffer(), { width: 300 }))).toMatch(
    /\/Width 300 \/Height 200 .*FlateDecode/,
  );
});

test('SVG has the physical size, needs no font, and keeps text as text', async () => {
  const svg = String(await standard.toBuffer('svg'));
  expect(svg).toContain('width="63mm" height="88mm"');
  expect(svg).not.toMatch(/<text|font-family|<Ice>/);
});

registerFont([fontsource('noto-color-emoji', '9', 400, 'woff'), fontsource('noto-sans-jp', 'japanese')]);
const size = { width: 110, height: 110 };
const big = { font: { size: 70, weight: 'black' }, lineHeight: 1.5 };
const arc = (ctx) => {
  ctx.arc(55, 55, 50, 0, 4);
  ctx.fill();
};

const everything = (
  <Card size={[840, 800]} fill="#f6f1e4" stroke="navy" strokeWidth={8} padding={32} gap={14} layout="horizontal" wrap>
    <Rectangle {...size} fill={linearGradient(['red', 'white', 'blue'], { angle: 45 })} />
    <RoundedRectangle {...size} radius={[40, 0]} strokeWidth={12} fill={radialGradient(['white', 'green'])} />
    <Circle radius={55} fill={conicGradient(['red', 'yellow', 'blue', 'red'])} dash={[12, 8]} strokeWidth={6} />
    <Ellipse {...size} height={80} fill={imagePaint(png)} stroke={linearGradient(['red', 'blue'])} strokeWidth={10} />
    <RegularPolygon
      radius={55}
      fill={imagePaint(png, { repeat: true, size: [60, 40] })}
      strokeWidth={10}
      lineJoin="round"
    />
    <Path d="M0 0L10 0L5 10z" viewBox="0 0 10 10" height={100} fill="teal" shadow={{ x: 8, y: 8, blur: 10 }} />
    <Rectangle {...size} opacity={0.5} rotate={15} scale={0.8} fill="red" shadow>
      <Circle radius={40} fill="blue" />
    </Rectangle>
    <Rectangle {...size} fill="cyan">
      <Circle radius={45} fill="yellow" blend="multiply" />
    </Rectangle>
    <Image src={jpeg} {...size} />
    <Icon name="game-icons:dragon-head" size={110} color="darkred" />
    <Draw {...size} paint={arc} />
    <Circle radius={55} clip>
      <Image src={png} x={0} {...size} fit="cover" />
    </Circle>
    <TextUniform {...big} fill={linearGradient(['crimson', 'navy'], { angle: 90 })} stroke="gold" strokeWidth={4}>
      Paint
    </TextUniform>
    <TextUniform {...big} fill={imagePaint(png)}>
      Art
    </TextUniform>
    <TextUniform {...big} fill="none" stroke={conicGradient(['red', 'blue'])} strokeWidth={3}>
      Ho
    </TextUniform>
    <Image
      src={
        await makePicture(90, 90, (x, y) => [0, 0, 0, x + y])
          .png()
          .toBuffer()
      }
      tint="purple"
    />
    <Grid width="100%" columns={[FILL, 'infer']} gap={-2} cell={{ strokeWidth: 2, padding: 12 }}>
      <TextMarkup width={FILL} halign="justify" icons={{ '{S}': <Icon name="game-icons:broadsword" /> }} markdown>
        {
          'Pay 2{S}, then **draw** *two*. <u>Under</u> <s>gone</s> H<sub>2</sub>O <span background="yellow" underline="error">wrong</span> <tt>code</tt> 😀 ♥ שלום مرحبا'
        }
      </TextMarkup>
      <TextUniform height={160} writingMode="vertical-rl">
        「札」をOK
      </TextUniform>
    </Grid>
    <Image src={png} bleed x={0} bottom={0} width={200} height={100} fit="cover" />
    <Line x1={250} x2="100%" y1={740} y2={740} bleed strokeWidth={8} stroke="red" lineCap="round" />
  </Card>
);

test('a scene with every feature is alike as PNG, PDF and SVG', async () => {
  const drawing = await render(everything, { strict: true });
  const [asPng, asPdf, asSvg] = await Promise.all(
    ['png', 'pdf', 'svg'].map((format) => drawing.toBuffer(format, { bleed: 30 })),
  );
  const pdf = await openPdf(asPdf);
  const { data, width, height } = await pdf.pixels();
  // In blocks of ten pixels, which evens out how each reader smooths edges, but not a missing or moved stroke.
  const blocks = (image) => image.resize(90, 86, { fit: 'fill', kernel: 'linear' }).removeAlpha().raw().toBuffer();
  const reference = await blocks(sharp(asPng));
  for (const image of [
    sharp(data, { raw: { width, height, channels: 4 } }),
    sharp(await sharp(asSvg).resize(900, 860).png().toBuffer()),
  ]) {
    const differences = [...(await blocks(image))].map((value, index) => Math.abs(value - reference[index]));
    expect(Math.max(...differences)).toBeLessThan(24);
    expect(differences.reduce((a, b) => a + b) / differences.length).toBeLessThan(1.5);
  }
  expect(await pdf.text()).toMatch(/Paint[\s\S]*draw/);
  await expect(drawing).toMatchCardSnapshot();
});

test('circles are small in a PDF', async () => {
  const circles = Array.from({ length: 200 }, (_, i) => <Circle key={i} x={i * 3} y={i * 4} radius={20 + i / 7} />);
  expect((await (await render(<Card>{circles}</Card>)).toBuffer('pdf')).length).toBeLessThan(80_000);
});

test.each([
  ['colour', (noise) => [noise(1), noise(2), noise(3), 255]],
  ['grey', (noise) => [noise(1), noise(1), noise(1), 255]],
  ['see-through', (noise) => [noise(1), noise(2), noise(3), noise(4)]],
])('a PNG with %s grain holds exactly the raw pixels', async (_, colour) => {
  const src = await makePicture(300, 200, (x, y) =>
    colour((channel) => 90 + ((Math.imul(x * 7 + channel, y * 13 + x * channel * 99_991) >>> 9) % 61)),
  )
    .png()
    .toBuffer();
  const drawing = await render(
    <Card size={[340, 300]} padding={20}>
      <Image src={src} />
    </Card>,
  );
  const file = sharp(await drawing.toBuffer());
  expect([
    (await file.metadata()).density,
    (await file.raw().toBuffer()).equals(await drawing.toBuffer('raw')),
  ]).toEqual([300, true]);
});
