import { inflateSync } from 'node:zlib';
import { pngChunks } from '@deckle/core';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { deflatePixels } from './deflate-pixels.ts';

async function expectRoundTrip(data, width, height) {
  const png = await deflatePixels({ data, width, height });
  // zlib checks the checksum, which picture decoders may skip.
  expect(inflateSync(pngChunks(png).find(({ type }) => type === 'IDAT').data)).toHaveLength(height * (width * 4 + 1));
  expect((await sharp(png).raw().toBuffer()).equals(data)).toBe(true);
}

test('any rows, repeated or not, decode to the same pixels', async () => {
  const pictures = fc.integer({ min: 1, max: 9 }).chain((width) => {
    const row = fc.uint8Array({ minLength: width * 4, maxLength: width * 4 });
    return fc.tuple(
      fc.constant(width),
      fc.array(fc.tuple(row, fc.constantFrom(1, 1, 2, 16, 17, 300)), { minLength: 1, maxLength: 8 }),
    );
  });
  const property = fc.asyncProperty(pictures, async ([width, runs]) => {
    const rows = runs.flatMap(([row, count]) => Array(count).fill(row));
    await expectRoundTrip(Buffer.concat(rows), width, rows.length);
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});

test('so does a wide, noisy picture of several bands', async () => {
  const data = Buffer.alloc(20_000 * 120 * 4);
  for (let at = 0, state = 1; at < data.length; at++) {
    state = (state * 48271) % 2147483647;
    data[at] = state >> 8;
  }
  await expectRoundTrip(data, 20_000, 120);
});
