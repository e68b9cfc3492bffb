import { inflateSync } from 'node:zlib';
import { pngChunks } from '@deckle/core';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { compressBand } from './compress-band.ts';
import { deflatePixels } from './deflate-pixels.ts';

/** Gives the file, and its filtered rows. */
async function expectRoundTrip({ data, width, height }) {
  const png = await deflatePixels({ data, width, height });
  // zlib checks the checksum, which picture decoders may skip.
  const rows = inflateSync(pngChunks(png).find(({ type }) => type === 'IDAT').data);
  expect(rows.length).toBe(height * (width * 4 + 1));
  expect((await sharp(png).raw().toBuffer()).equals(data)).toBe(true);
  return { png, rows };
}

function paint(width, height, byteAt) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0; at < data.length; at++) data[at] = byteAt((at >> 2) % width, Math.floor(at / 4 / width), at & 3);
  return { data, width, height };
}

function noise(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (state >> 8) & 255;
  };
}

test('any rows, repeated or not, decode to the same pixels', async () => {
  const byte = fc.oneof(fc.constantFrom(0, 1, 128, 255), fc.nat(255));
  const pictures = fc.integer({ min: 1, max: 20 }).chain((width) => {
    const row = fc.array(byte, { minLength: width * 4, maxLength: width * 4 }).map((bytes) => Buffer.from(bytes));
    return fc.tuple(
      fc.constant(width),
      fc.array(fc.tuple(row, fc.constantFrom(1, 1, 2, 16, 17, 300)), { minLength: 1, maxLength: 8 }),
    );
  });
  const property = fc.asyncProperty(pictures, async ([width, runs]) => {
    const rows = runs.flatMap(([row, count]) => Array(count).fill(row));
    await expectRoundTrip({ data: Buffer.concat(rows), width, height: rows.length });
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});

test.each([
  [30_000, 70],
  [1, 50_000],
  [751, 97],
])('so does noise of %i by %i pixels, which hardly grows', async (width, height) => {
  const picture = paint(width, height, noise(1));
  const { png, rows } = await expectRoundTrip(picture);
  expect(png.length).toBeLessThan(rows.length * 1.01);
});

test('each band gets the filter that suits it', async () => {
  const [random, columns, lines] = [noise(2), paint(300, 1, noise(3)).data, paint(80, 1, noise(4)).data];
  const pictures = {
    up: paint(300, 80, (x, _, channel) => columns[x * 4 + channel]),
    average: paint(300, 80, () => 100 + (random() & 7)),
    paeth: paint(300, 80, (x, y, channel) => (x < 150 ? columns[x * 4 + channel] : lines[y * 4 + channel])),
  };
  const filters = [];
  for (const picture of Object.values(pictures)) filters.push((await expectRoundTrip(picture)).rows[0]);
  expect(filters).toEqual([2, 3, 4]);
});

test('repeats of every length are found, near and far', async () => {
  const random = noise(5);
  for (const period of [1, 2, 3, 31, 64, 65, 1000, 8191, 8192, 8193]) {
    const tile = paint(period, 1, random).data;
    for (let length = 2; length <= (period === 31 ? 66 : 2); length++)
      await expectRoundTrip(
        paint(period + length + 3, 1, (x, _, channel) =>
          x < period + length ? tile[(x % period) * 4 + channel] : random(),
        ),
      );
    const { png, rows } = await expectRoundTrip(paint(24_000, 1, (x, _, channel) => tile[(x % period) * 4 + channel]));
    // Deflate reaches back 8,192 pixels.
    expect(png.length < rows.length / 2).toBe(period <= 8192);
  }
});

test('bytes whose counts would make a very deep tree get codes that deflate allows', async () => {
  const bytes = [];
  for (let byte = 0, [count, next] = [1, 1]; byte < 23; byte++, [count, next] = [next, count + next])
    for (let copy = 0; copy < count; copy++) bytes.push(byte);
  const random = noise(6);
  const draw = () => bytes.splice((random() * 65536 + random() * 256 + random()) % bytes.length, 1)[0];
  await expectRoundTrip(paint(bytes.length >> 2, 1, draw));
});

test('a file does not depend on the pictures that came before it', async () => {
  const random = noise(7);
  const picture = paint(333, 200, (x, y) => (x > 200 ? y : random() & 3));
  const first = await deflatePixels(picture);
  for (const width of [5, 333, 334, 2000]) {
    await deflatePixels(paint(width, 150, random));
    expect((await deflatePixels(picture)).equals(first)).toBe(true);
  }
});

test('a band is kept from its second use on, and only for the very same pixels', () => {
  const band = new Int32Array(paint(40, 5, noise(8)).data.buffer);
  const [first, second, third] = [1, 2, 3].map(() => compressBand(band.slice(), 40));
  expect(second).not.toBe(first);
  expect(third).toBe(second);
  expect(third).toEqual(first);
  for (let at = 40; at < band.length; at++) expect(compressBand(band.with(at, band[at] ^ 1), 40)).not.toEqual(first);
  expect(compressBand(band, 20)).not.toEqual(first);
});
