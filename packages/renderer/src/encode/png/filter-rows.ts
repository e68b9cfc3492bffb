import type { Pixels } from '../../assets/decode.ts';

/** PNG's filter that stores each byte as its difference from the one above. */
export const UP_FILTER = 2;

/** Filtered rows, or a count of rows that each repeat the one above. */
export type Band = Buffer | number;

/** Fewer repeated rows than this are not worth a band of their own. */
const FEWEST_REPEATS = 16;
/** Bands are compressed side by side, so a large picture is cut into several. */
const LARGEST_BAND = 4e6;

/** Writes the row that starts at `from`, minus the one above, into `out`, four bytes at a time. */
function subtract(pixels: Int32Array, from: number, out: Int32Array): void {
  const width = out.length;
  for (let x = 0; x < width; x++) {
    const a = pixels[from + x] as number;
    const b = pixels[from + x - width] as number;
    out[x] = ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
  }
}

/** Outside its picture, most rows of a card repeat the one above. Setting those aside leaves less to compress. */
export function filterRows({ data, width, height }: Pixels): Band[] {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const [stride, length] = [width * 4, width * 4 + 1];
  const repeats = new Uint32Array(height + 1);
  for (let y = height - 1; y > 0; y--)
    if (!data.compare(data, (y - 1) * stride, y * stride, y * stride, (y + 1) * stride))
      repeats[y] = (repeats[y + 1] as number) + 1;

  // The first row has none above it, so it stays as it is.
  const differences = pixels.slice(0, width);
  const bytes = new Uint8Array(differences.buffer);
  const bands: Band[] = [];
  for (let y = 0; y < height; ) {
    const repeated = repeats[y] as number;
    if (repeated >= FEWEST_REPEATS) {
      bands.push(repeated);
      y += repeated;
      continue;
    }
    let end = y + 1;
    while (end < height && (repeats[end] as number) < FEWEST_REPEATS && (end - y) * length < LARGEST_BAND) end++;
    const band = Buffer.allocUnsafe((end - y) * length);
    for (let at = 0; y < end; y++, at += length) {
      if (y) subtract(pixels, y * width, differences);
      band[at] = UP_FILTER;
      band.set(bytes, at + 1);
    }
    bands.push(band);
  }
  return bands;
}
