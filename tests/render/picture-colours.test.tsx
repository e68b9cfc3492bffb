import { Image, render } from 'deckle';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { flatPng, flatTiff, gammaProfile, longs, profileChunk } from '../support/picture-formats.ts';
import { BLUE, decodeFile, distance, makePicture, RED, reader } from '../support/pixels.ts';
import { errorOf } from '../support/render.ts';

const RUST = [200, 100, 50];
const GREY = [128, 128, 128];
const LINEAR_RUST = [0.578, 0.127, 0.0319];
const halfOnWhite = (colour) => colour.map((level) => (level + 255) / 2);
const scaled = (shares, most) => shares.map((share) => Math.round(share * most));
const [linear, linearGrey] = [gammaProfile('RGB ', 1), gammaProfile('GRAY', 1)];
const rust = () => sharp(flatPng(8, RUST));
const inkRed = [
  ...(
    await sharp(flatTiff('cmyk', 'u8', [0, 255, 255, 0]))
      .raw()
      .toBuffer()
  ).subarray(0, 3),
];

const PICTURES = {
  '8-bit Lab': [flatTiff('lab', 'u8', [137, 37, 45]), RUST],
  '8-bit Lab with a stray profile': [flatTiff('lab', 'u8', [137, 37, 45], { icc: linear }), RUST],
  '16-bit Lab with alpha': [flatTiff('lab', 'u16', [137 * 257, 37 * 256, 45 * 256, 32896]), halfOnWhite(RUST)],
  'float Lab with alpha': [flatTiff('lab', 'f32', [53.6, 37, 45, 0.5]), halfOnWhite(RUST)],
  'float RGB': [flatTiff('rgb', 'f32', LINEAR_RUST), RUST],
  'float RGB with a profile': [flatTiff('rgb', 'f32', [...LINEAR_RUST, 0.5], { icc: linear }), halfOnWhite(RUST)],
  'float grey with alpha': [flatTiff('grey', 'f32', [0.216, 0.5]), halfOnWhite(GREY)],
  'RGB with alpha and a spare channel': [
    flatTiff('rgb', 'u8', [...RUST, 128, 7], { extra: [2, 0] }),
    halfOnWhite(RUST),
  ],
  '16-bit CMYK with alpha': [flatTiff('cmyk', 'u16', [0, 65535, 65535, 0, 32896]), halfOnWhite(inkRed)],
  '16-bit grey with a profile': [flatPng(16, [55 * 257, 32896], profileChunk(linearGrey)), halfOnWhite(GREY)],
  '8-bit grey with a profile': [flatPng(8, [55], profileChunk(linearGrey)), GREY],
  'grey with alpha': [flatPng(8, [128, 128]), halfOnWhite(GREY)],
  '16-bit RGB with a profile': [flatPng(16, scaled(LINEAR_RUST, 65535), profileChunk(linear)), RUST],
  'a linear profile that is named sRGB': [flatPng(8, scaled(LINEAR_RUST, 255), profileChunk(linear)), RUST],
  'a PNG with a gamma': [flatPng(8, scaled(LINEAR_RUST, 255), { gAMA: longs(100_000) }), RUST],
  'a PNG with the usual gamma': [flatPng(8, RUST, { gAMA: longs(45_455) }), RUST],
  'a JPEG in Display P3': [await rust().withIccProfile('p3').jpeg({ quality: 100 }).toBuffer(), RUST],
  'a plain JPEG': [await rust().jpeg({ quality: 100 }).toBuffer(), RUST],
  '10-bit AVIF': [await rust().avif({ bitdepth: 10, lossless: true, effort: 0 }).toBuffer(), RUST],
};

/** SVG art that holds a picture, and calls it a PNG whatever it is. */
const inArt = (bytes) =>
  Buffer.from(
    `<svg viewBox="0 0 8 8"><image width="8" height="8" href="data:image/png;base64,${bytes.toString('base64')}"/></svg>`,
  );

async function inEachFormat(element) {
  const drawing = await render(element);
  const [png, pdf, svg] = await Promise.all(
    ['png', 'pdf', 'svg'].map((format) => drawing.toBuffer(format, { background: 'white' })),
  );
  return [await decodeFile(png), reader(await (await openPdf(pdf)).pixels()), await decodeFile(svg, { density: 150 })];
}

test.each(Object.entries(PICTURES))('%s has its true colour, alone and in SVG art', async (_, [bytes, colour]) => {
  for (const [src, width] of [
    [bytes, 8],
    [bytes, 3],
    [inArt(bytes), 8],
  ])
    for (const { at } of await inEachFormat(<Image src={src} width={width} />))
      expect(distance(colour, at(1, 1))).toBeLessThan(4);
});

test.each([2, 3, 4, 5, 6, 7, 8])('EXIF orientation %i holds in SVG art as it does alone', async (orientation) => {
  const jpeg = await makePicture(32, 32, (x, y) => (x < 16 && y < 16 ? RED : BLUE))
    .withMetadata({ orientation })
    .jpeg()
    .toBuffer();
  const [right, low] = [[2, 3, 6, 7].includes(orientation), [3, 4, 7, 8].includes(orientation)];
  for (const src of [jpeg, inArt(jpeg)])
    for (const { at, width } of await inEachFormat(<Image src={src} width={32} />))
      expect(distance(at(right ? width - 5 : 4, low ? width - 5 : 4), RED)).toBeLessThan(20);
});

test.each([
  ['32-bit integers', flatTiff('rgb', 'u32', [2 ** 31, 0, 0]), 'true colours'],
  ['signed samples', flatTiff('rgb', 'i16', [9000, 0, 0]), 'true colours'],
  ['float CMYK', flatTiff('cmyk', 'f32', [0, 1, 1, 0]), 'true colours'],
  ['floats up to 255', flatTiff('rgb', 'f32', RUST), 'far past 1'],
  ['HDR without a profile', flatPng(16, RUST, { cICP: Buffer.from([9, 16, 0, 1]) }), 'HDR'],
  ['a PNG that is cut short', flatPng(8, RUST).subarray(0, -20), 'truncated'],
  ['no picture at all', Buffer.from('hello'), 'not an image'],
])('%s: an error, alone and in SVG art', async (_, bytes, words) => {
  for (const src of [bytes, inArt(bytes)])
    expect(await errorOf(<Image src={src} />)).toMatchObject({
      code: 'image',
      message: expect.stringContaining(words),
    });
});
