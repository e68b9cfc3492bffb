import { breathe, chunkData, PNG_SIGNATURE, pngChunk } from '@deckle/core';
import type { Pixels } from '../../assets/decode.ts';
import { compressBand, type Piece } from './compress-band.ts';

const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const LAST_BLOCK = Buffer.from([0x03, 0x00]);
const ADLER = 65521;
/** Smaller bands are more often shared, but each has codes of its own to make and to store. */
const BAND_PIXELS = 24_000;

/** The checksum of all the pieces in a row, from that of each. */
function joinChecksums(pieces: Piece[]): number {
  let [low, high] = [1, 0];
  for (const { checksum, length } of pieces) {
    high = (high + (checksum >>> 16) + (length % ADLER) * (low + ADLER - 1)) % ADLER;
    low = (low + (checksum & 0xffff) + ADLER - 1) % ADLER;
  }
  return high * 0x10000 + low;
}

/** The parts of a zlib stream of filtered rows, for any pixels of four bytes. */
export async function deflateRows({ data, width, height }: Pixels): Promise<Buffer[]> {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const rows = Math.min(height, Math.ceil(BAND_PIXELS / width));
  // Each band comes with the row above it, and that above the first counts as zeros.
  const first = new Int32Array((rows + 1) * width);
  first.set(pixels.subarray(0, rows * width), width);
  const pieces = [compressBand(first, width)];
  for (let y = rows; y < height; y += rows) {
    if (pieces.length % 64 === 0) await breathe();
    pieces.push(compressBand(pixels.subarray((y - 1) * width, (y + rows) * width), width));
  }
  return [ZLIB_HEADER, ...pieces.map(({ data }) => data), LAST_BLOCK, chunkData([joinChecksums(pieces)])];
}

/** A lossless RGBA PNG, with the chunks of `facts` after its header. The same pixels always give the same bytes. */
export async function deflatePixels(pixels: Pixels, facts: Buffer[] = []): Promise<Buffer> {
  const { width, height } = pixels;
  return Buffer.concat([
    PNG_SIGNATURE,
    ...pngChunk('IHDR', chunkData([width, height], 8, 6, 0, 0, 0)),
    ...facts,
    ...pngChunk('IDAT', ...(await deflateRows(pixels))),
    ...pngChunk('IEND'),
  ]);
}
