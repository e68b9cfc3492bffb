// The inner loops of the PNG encoder, in AssemblyScript. `npm run assemble` compiles them to src/encode/png/compiled.ts.
import { writeBlock } from './block';
import { checksumOf } from './checksum';
import { filterRows } from './filter';
import { FARTHEST, tokenize } from './tokens';

/** Past the tables, and further from place 0 than a repeat can reach. */
const PIXELS: usize = (__heap_base + FARTHEST + 63) & ~63;
/** Loops read and write a little past their ends. */
const GAP: usize = 64;
const LONGEST_HEADER: usize = 400;

let width: usize = 0;
let count: usize = 0;
let rows: usize = 0;
let tokens: usize = 0;

/** Makes room for a band of RGBA pixels, and gives the place for them. They come with the row above them. */
export function prepare(across: usize, down: usize): usize {
  width = across;
  count = down;
  rows = PIXELS + (count + 1) * width * 4 + GAP;
  tokens = (rows + count * (width * 4 + 1) + GAP) & ~7;
  const pages = i32((tokens + count * (width + 1) * 16 + LONGEST_HEADER + GAP) >> 16) + 1;
  if (pages > memory.size() && memory.grow(pages - memory.size()) < 0) unreachable();
  return PIXELS;
}

/** Where `compress` puts its block. A token takes no more room there than it does itself. */
export function block(): usize {
  return tokens + count * (width + 1) * 8;
}

/** Filters and compresses the band, and gives the end of its block. */
export function compress(): usize {
  const stride = width * 4 + 1;
  filterRows(PIXELS, width * 4, i32(count), rows);
  return writeBlock(tokens, tokenize(rows, rows + count * stride, stride, tokens), block());
}

/** Of the rows that were last filtered. */
export function checksum(): u32 {
  return checksumOf(rows, rows + count * (width * 4 + 1));
}
