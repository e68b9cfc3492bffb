import { Image, imagePaint, Rectangle, render } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, makePicture, pixelsOf, RED } from '../support/pixels.ts';

const INK = [230, 200, 120];
const darkest = ({ data }) =>
  data.reduce((most, level, at) => (at % 4 === 3 ? most : Math.max(most, INK[at % 4] - level)), 0);

/** A disc, and a bar along the left edge, with another colour under the clear pixels. */
const cutOut = (hidden) =>
  makePicture(60, 60, (x, y) => (Math.hypot(x - 30, y - 30) < 20 || x < 3 ? [...INK, 255] : [...hidden, 0]));
const [onBlack, onGreen] = await Promise.all(
  [cutOut([0, 0, 0]), cutOut([0, 255, 0])].map((art) => art.png().toBuffer()),
);

const USES = {
  enlarged: (src) => <Image src={src} width={85} />,
  shrunk: (src) => <Image src={src} width={40} />,
  turned: (src) => <Image src={src} rotate={20} />,
  'a pattern': (src) => <Rectangle width={85} height={85} strokeWidth={0} fill={imagePaint(src)} />,
};

test.each(Object.entries(USES))('%s, a cut-out has no rim on a ground of its own colour', async (_, use) => {
  const draw = (src) =>
    render(
      <Rectangle padding={10} strokeWidth={0} fill={`rgb(${INK})`}>
        {use(src)}
      </Rectangle>,
    );
  const [drawing, other] = await Promise.all([onBlack, onGreen].map(draw));
  const pdf = await openPdf(await drawing.toBuffer('pdf'));
  const outputs = await Promise.all(
    ['png', 'jpeg', 'webp', 'svg'].map(async (format) =>
      decodeFile(await drawing.toBuffer(format, { background: 'white' })),
    ),
  );
  for (const pixels of [...outputs, await pdf.pixels(1, 60), await pdf.pixels(1, 900)])
    expect(darkest(pixels)).toBeLessThan(8);
  // Whatever reader shows the PDF, the hidden colour is not in it.
  for (const format of ['raw', 'pdf']) expect(await drawing.toBuffer(format)).toEqual(await other.toBuffer(format));
});

test('each edge keeps the colour of its own ink', async () => {
  const src = await makePicture(40, 4, (x) => (x < 10 ? RED : x >= 30 ? [0, 0, 255, 255] : [0, 255, 0, 0]))
    .png()
    .toBuffer();
  const { bounds } = await pixelsOf(<Image src={src} width={400} />);
  expect(bounds(([red, green, blue, alpha]) => alpha > 16 && (green || Math.max(red, blue) < 240)).count).toBe(0);
});

test('drawn at its own size, even its faintest pixels stay as they are', async () => {
  const row = [RED, [0, 0, 255, 3], [0, 0, 0, 0]];
  const { at } = await pixelsOf(
    <Image
      src={
        await makePicture(3, 1, (x) => row[x])
          .png()
          .toBuffer()
      }
    />,
  );
  expect([at(0, 0), at(1, 0), at(2, 0)]).toEqual(row);
});
