import type { Pixels } from '../../assets/decode.ts';

/** PNG's filter that stores each byte as its difference from the one above. */
export const UP_FILTER = 2;
const ADLER = 65521;

/** Filtered rows, or a count of rows that each repeat the one above. */
export type Band = Buffer | number;

/** Fewer repeated rows than this are not worth a band of their own. */
const FEWEST_REPEATS = 16;
/** Bands are compressed side by side, so a large picture is cut into several. */
const LARGEST_BAND = 4e6;

/**
 * Writes `row` minus `above`, four bytes at a time, into `out`. Gives the sum of those bytes, and their sum weighted by
 * place, for the checksum: zlib cannot give that for a stream which is put together from pieces.
 */
function subtract(pixels: Int32Array, row: number, above: number, out: Int32Array): [sum: number, weighted: number] {
  let sum = 0;
  let weighted = 0;
  for (let x = 0; x < out.length; x++) {
    const a = pixels[row + x] as number;
    const b = above < 0 ? 0 : (pixels[above + x] as number);
    if (a === b) continue;
    const difference = ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
    const second = (difference >>> 8) & 255;
    const third = (difference >>> 16) & 255;
    const fourth = difference >>> 24;
    const all = (difference & 255) + second + third + fourth;
    out[x] = difference;
    sum += all;
    weighted += (4 * x + 1) * all + second + 2 * third + 3 * fourth;
  }
  return [sum, weighted];
}

/** Most rows of a card repeat the one above. Setting those aside leaves far less to filter and to compress. */
export function filterRows({ data, width, height }: Pixels): { bands: Band[]; checksum: number } {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const [stride, length] = [width * 4, width * 4 + 1];
  const repeats = new Uint32Array(height + 1);
  for (let y = height - 1; y > 0; y--)
    if (!data.compare(data, (y - 1) * stride, y * stride, y * stride, (y + 1) * stride))
      repeats[y] = (repeats[y + 1] as number) + 1;

  let [low, high] = [1, 0];
  const addRow = (sum: number, weighted: number) => {
    high = (high + length * (low + UP_FILTER + sum) - weighted) % ADLER;
    low = (low + UP_FILTER + sum) % ADLER;
  };
  const differences = new Int32Array(width);
  const bytes = new Uint8Array(differences.buffer);
  const bands: Band[] = [];
  for (let y = 0; y < height; ) {
    const repeated = repeats[y] as number;
    if (repeated >= FEWEST_REPEATS) {
      for (const end = y + repeated; y < end; y++) addRow(0, 0);
      bands.push(repeated);
      continue;
    }
    let end = y + 1;
    while (end < height && (repeats[end] as number) < FEWEST_REPEATS && (end - y) * length < LARGEST_BAND) end++;
    const band = Buffer.allocUnsafe((end - y) * length);
    for (let at = 0; y < end; y++, at += length) {
      differences.fill(0);
      if (repeats[y]) addRow(0, 0);
      else addRow(...subtract(pixels, y * width, (y - 1) * width, differences));
      band[at] = UP_FILTER;
      band.set(bytes, at + 1);
    }
    bands.push(band);
  }
  return { bands, checksum: high * 0x10000 + low };
}
