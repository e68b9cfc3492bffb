import { promisify } from 'node:util';
import { constants, deflateRaw, deflateRawSync } from 'node:zlib';
import type { Pixels } from '../../assets/decode.ts';
import { chunkData, PNG_SIGNATURE, pngChunk } from '../../assets/png-chunks.ts';
import { BoundedCache } from '../../cache.ts';
import { freeBuffer } from '../../free-buffer.ts';
import { filterRows, UP_FILTER } from './filter-rows.ts';

const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const LAST_BLOCK = Buffer.from([0x03, 0x00]);

/** A piece that ends in a sync flush ends on a whole byte, so that pieces join into one stream. */
const PIECE = { level: 1, finishFlush: constants.Z_SYNC_FLUSH };

const deflate = promisify(deflateRaw);

async function compress(band: Buffer): Promise<Buffer> {
  // Room for the usual output, so that the band takes one trip to the thread pool.
  const piece = await deflate(band, { ...PIECE, chunkSize: Math.max(16_384, band.length >> 1) });
  freeBuffer(band);
  return piece;
}

const repeated = new BoundedCache<Buffer>(4e6);
const MOST_AT_ONCE = 128;

/** Rows that repeat the one above, from pieces that are compressed once for each width. */
function repeatRows(count: number, width: number): Buffer[] {
  const pieces: Buffer[] = [];
  for (let left = count; left > 0; ) {
    const rows = Math.min(MOST_AT_ONCE, 2 ** Math.floor(Math.log2(left)));
    let piece = repeated.get(`${width} ${rows}`);
    if (!piece) {
      const band = Buffer.alloc(rows * (width * 4 + 1));
      for (let at = 0; at < band.length; at += width * 4 + 1) band[at] = UP_FILTER;
      piece = Buffer.from(deflateRawSync(band, { ...PIECE, strategy: constants.Z_RLE }));
      repeated.set(`${width} ${rows}`, piece, piece.length);
    }
    pieces.push(piece);
    left -= rows;
  }
  return pieces;
}

/** A lossless RGBA PNG, by way of zlib. */
export async function deflatePixels(pixels: Pixels): Promise<Buffer> {
  const { width, height } = pixels;
  const { bands, checksum } = filterRows(pixels);
  const pieces = await Promise.all(
    bands.map((band) => (typeof band === 'number' ? repeatRows(band, width) : compress(band))),
  );
  return Buffer.concat([
    PNG_SIGNATURE,
    ...pngChunk('IHDR', chunkData([width, height], 8, 6, 0, 0, 0)),
    ...pngChunk('IDAT', ZLIB_HEADER, ...pieces.flat(), LAST_BLOCK, chunkData([checksum])),
    ...pngChunk('IEND', chunkData([])),
  ]);
}
