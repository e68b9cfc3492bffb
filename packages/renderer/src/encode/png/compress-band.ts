import { BoundedCache, lazy } from '@deckle/core';
import { WASM } from './compiled.ts';

/** Compressed rows that end on a whole byte, so that pieces join into one stream. */
export interface Piece {
  data: Buffer;
  /** The Adler-32 of the filtered rows, and their size in bytes. */
  checksum: number;
  length: number;
}

/** What assembly/index.ts exports. */
interface Compressor {
  memory: { buffer: ArrayBuffer };
  prepare(width: number, rows: number): number;
  compress(): number;
  block(): number;
  checksum(): number;
}

/** Node's own types lack it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Compressor };
};

const compressor = lazy(() => new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(WASM, 'base64'))).exports);

function compress(band: Int32Array, width: number): Piece {
  const { memory, prepare, compress, block, checksum } = compressor();
  const rows = band.length / width - 1;
  const place = prepare(width, rows);
  new Int32Array(memory.buffer, place).set(band);
  const data = Buffer.from(memory.buffer.slice(block(), compress()));
  return { data, checksum: checksum() >>> 0, length: rows * (width * 4 + 1) };
}

/** One pixel in so many goes into a band's key. */
const SAMPLE = 23;

function keyOf(band: Int32Array, width: number): string {
  let hash = 0;
  for (let at = 0; at < band.length; at += SAMPLE)
    hash = Math.imul(hash ^ (hash >>> 15) ^ (band[at] as number), 0x2c1b3c6d);
  return `${width} ${band.length} ${hash}`;
}

const met = new BoundedCache<true>(4000);
const kept = new BoundedCache<{ pixels: Buffer; piece: Piece }>(16e6);

/**
 * Compresses the rows of `band` after its first. The piece depends on nothing but the band, so one that cards share, such
 * as a stretch of their frame, is kept from its second use on.
 */
export function compressBand(band: Int32Array, width: number): Piece {
  const key = keyOf(band, width);
  const pixels = Buffer.from(band.buffer, band.byteOffset, band.byteLength);
  const known = kept.get(key);
  if (known?.pixels.equals(pixels)) return known.piece;
  const piece = compress(band, width);
  if (!met.get(key)) met.set(key, true);
  else if (!known) kept.set(key, { pixels: Buffer.from(pixels), piece }, pixels.length + piece.data.length + 1000);
  return piece;
}
