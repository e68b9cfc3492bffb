import { finished } from 'node:stream/promises';
import { constants, createDeflate } from 'node:zlib';
import { BoundedCache, chunkData, PNG_SIGNATURE, pngChunk } from '@deckle/core';
import type { Pixels } from '../../assets/decode.ts';
import { filterRows, UP_FILTER } from './filter-rows.ts';

const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const LAST_BLOCK = Buffer.from([0x03, 0x00]);
const ADLER = 65521;

/** Compressed rows that end on a whole byte, so that pieces join into one stream. */
interface Piece {
  data: Buffer;
  /** The Adler-32 of the rows, and their size in bytes. */
  checksum: number;
  length: number;
}

async function compress(band: Buffer, strategy = constants.Z_DEFAULT_STRATEGY): Promise<Piece> {
  const { length } = band;
  const chunks: Buffer[] = [];
  const stream = createDeflate({
    level: 1,
    strategy,
    flush: constants.Z_SYNC_FLUSH,
    chunkSize: Math.max(16_384, length >> 1),
  });
  stream.on('data', (chunk) => chunks.push(chunk)).write(band, () => stream.end());
  await finished(stream);
  const whole = Buffer.concat(chunks);
  return {
    data: whole.subarray(ZLIB_HEADER.length, -LAST_BLOCK.length - 4),
    checksum: whole.readUInt32BE(whole.length - 4),
    length,
  };
}

/** The checksum of all the pieces in a row, from that of each. */
function joinChecksums(pieces: Piece[]): number {
  let [low, high] = [1, 0];
  for (const { checksum, length } of pieces) {
    high = (high + (checksum >>> 16) + (length % ADLER) * (low + ADLER - 1)) % ADLER;
    low = (low + (checksum & 0xffff) + ADLER - 1) % ADLER;
  }
  return high * 0x10000 + low;
}

const repeated = new BoundedCache<Promise<Piece>>(500);
const MOST_AT_ONCE = 128;

/** Rows that repeat the one above, from pieces that are compressed once for each width. */
function repeatRows(count: number, width: number): Promise<Piece>[] {
  const pieces: Promise<Piece>[] = [];
  for (let left = count; left > 0; ) {
    const rows = Math.min(MOST_AT_ONCE, 2 ** Math.floor(Math.log2(left)));
    let piece = repeated.get(`${width} ${rows}`);
    if (!piece) {
      const band = Buffer.alloc(rows * (width * 4 + 1));
      for (let at = 0; at < band.length; at += width * 4 + 1) band[at] = UP_FILTER;
      piece = repeated.set(`${width} ${rows}`, compress(band, constants.Z_RLE));
    }
    pieces.push(piece);
    left -= rows;
  }
  return pieces;
}

/** A lossless RGBA PNG, by way of zlib. */
export async function deflatePixels(pixels: Pixels): Promise<Buffer> {
  const { width, height } = pixels;
  const pieces = await Promise.all(
    filterRows(pixels).flatMap((band) => (typeof band === 'number' ? repeatRows(band, width) : compress(band))),
  );
  return Buffer.concat([
    PNG_SIGNATURE,
    ...pngChunk('IHDR', chunkData([width, height], 8, 6, 0, 0, 0)),
    ...pngChunk('IDAT', ZLIB_HEADER, ...pieces.map(({ data }) => data), LAST_BLOCK, chunkData([joinChecksums(pieces)])),
    ...pngChunk('IEND'),
  ]);
}
