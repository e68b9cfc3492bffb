// Tokens become a block of deflate (RFC 1951) that has codes of its own.
import { makeCodes } from './huffman';
import { clearTable, tableAt } from './tables';
import { BITS, DISTANCE, DISTANCES, ENTRIES, LENGTH, LONGEST_REPEAT } from './tokens';

const END_OF_BLOCK = 256;
const SYMBOLS = 286;
/** Deflate allows 15 bits. With these, a token always fits into 64 beside what is left of a byte. */
const LONGEST_CODE = 14;
const LONGEST_HEADER_CODE = 7;
/** The order in which a block's header gives the code for the lengths of its other codes. */
const HEADER_ORDER = memory.data<i32>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const HEADER_SYMBOLS = 19;

/** A table for each of a token's entries: were it one, each count would wait for the one before. */
const LANE = ENTRIES * 4;
const LANES = memory.data(LANE * 4, 4);
/** For deflate's symbols, followed by those of its distances. */
const COUNTS = memory.data((SYMBOLS + DISTANCES) * 4, 4);
const CODES = memory.data((SYMBOLS + DISTANCES) * 4, 4);
const HEADER_CODES = memory.data(HEADER_SYMBOLS * 4, 4);
const ENTRY_CODES = memory.data(ENTRIES * 4, 4);

// Bits go into each byte from its low end. Those of the byte at `out` are written already, and are also held.
let out: usize = 0;
let held: u64 = 0;
let heldCount: u64 = 0;

function write(bits: i32, length: i32): void {
  held |= u64(bits) << heldCount;
  heldCount += length;
  store<u64>(out, held);
  out += usize(heldCount >> 3);
  held >>= heldCount & 56;
  heldCount &= 7;
}

function writeCode(code: i32): void {
  write(code >> 8, code & 255);
}

function extraBitsOf(pixels: i32): i32 {
  return 29 - clz(pixels * 4 - 3);
}

function symbolOf(pixels: i32): i32 {
  return END_OF_BLOCK + 1 + 4 * extraBitsOf(pixels) + ((pixels * 4 - 3) >> extraBitsOf(pixels));
}

function countSymbols(tokens: usize, end: usize): void {
  const lanes = tableAt(LANES);
  clearTable(lanes, ENTRIES * 4);
  for (; tokens < end; tokens += 8) {
    const first = usize(load<u16>(tokens)) << 2;
    const second = usize(load<u16>(tokens, 2)) << 2;
    const third = usize(load<u16>(tokens, 4)) << 2;
    const fourth = usize(load<u16>(tokens, 6)) << 2;
    store<i32>(first, load<i32>(first, LANES) + 1, LANES);
    store<i32>(second, load<i32>(second, LANES + LANE) + 1, LANES + LANE);
    store<i32>(third, load<i32>(third, LANES + LANE * 2) + 1, LANES + LANE * 2);
    store<i32>(fourth, load<i32>(fourth, LANES + LANE * 3) + 1, LANES + LANE * 3);
  }
  const counts = tableAt(COUNTS);
  clearTable(counts, SYMBOLS);
  for (let byte = 0; byte < LENGTH; byte++)
    for (let lane = 0; lane < 4; lane++) counts[byte] += lanes[lane * ENTRIES + byte];
  counts[END_OF_BLOCK] = 1;
  for (let pixels = 2; pixels <= LONGEST_REPEAT; pixels++) counts[symbolOf(pixels)] += lanes[LENGTH + pixels];
  for (let symbol = 0; symbol < DISTANCES; symbol++) counts[SYMBOLS + symbol] = lanes[ENTRIES + DISTANCE + symbol];
}

function codeEntries(): void {
  const codes = tableAt(CODES);
  const entries = tableAt(ENTRY_CODES);
  memory.copy(ENTRY_CODES, CODES, LENGTH * 4);
  for (let pixels = 2; pixels <= LONGEST_REPEAT; pixels++) {
    const code = codes[symbolOf(pixels)];
    const extra = extraBitsOf(pixels);
    entries[LENGTH + pixels] = code + extra + (((pixels * 4 - 3) & ((1 << extra) - 1)) << (8 + (code & 255)));
  }
  memory.copy(ENTRY_CODES + DISTANCE * 4, CODES + SYMBOLS * 4, DISTANCES * 4);
  for (let bits = 1; bits < 256; bits++) {
    const length = 31 - clz(bits);
    entries[BITS + bits] = ((bits ^ (1 << length)) << 8) | length;
  }
}

function writeHeader(): void {
  const codes = tableAt(CODES);
  const counts = tableAt(COUNTS);
  const header = tableAt(HEADER_CODES);
  clearTable(counts, HEADER_SYMBOLS);
  for (let symbol = 0; symbol < SYMBOLS + DISTANCES; symbol++) counts[codes[symbol] & 255]++;
  makeCodes(counts, HEADER_SYMBOLS, LONGEST_HEADER_CODE, header);
  // Not the last block, and with codes of its own.
  write(0b100, 3);
  write(SYMBOLS - 257, 5);
  write(DISTANCES - 1, 5);
  write(HEADER_SYMBOLS - 4, 4);
  for (let at = 0; at < HEADER_SYMBOLS; at++) write(header[tableAt(HEADER_ORDER)[at]] & 255, 3);
  for (let symbol = 0; symbol < SYMBOLS + DISTANCES; symbol++) writeCode(header[codes[symbol] & 255]);
}

/** `write`, on local variables and for four codes at once. A shift heeds only the low bits of a code, which are its length. */
function writeTokens(tokens: usize, end: usize): void {
  let at = out;
  let bits = held;
  let count = heldCount;
  for (; tokens < end; tokens += 8) {
    const first = u64(load<u32>(usize(load<u16>(tokens)) << 2, ENTRY_CODES));
    const second = u64(load<u32>(usize(load<u16>(tokens, 2)) << 2, ENTRY_CODES));
    const third = u64(load<u32>(usize(load<u16>(tokens, 4)) << 2, ENTRY_CODES));
    const fourth = u64(load<u32>(usize(load<u16>(tokens, 6)) << 2, ENTRY_CODES));
    bits |=
      (((((((fourth >> 8) << third) | (third >> 8)) << second) | (second >> 8)) << first) | (first >> 8)) << count;
    count += (first + second + third + fourth) & 63;
    store<u64>(at, bits);
    at += usize(count >> 3);
    bits >>= count & 56;
    count &= 7;
  }
  out = at;
  held = bits;
  heldCount = count;
}

/** Gives the end of the block. It ends on a whole byte, so that blocks can be joined. */
export function writeBlock(tokens: usize, end: usize, to: usize): usize {
  countSymbols(tokens, end);
  makeCodes(tableAt(COUNTS), SYMBOLS, LONGEST_CODE, tableAt(CODES));
  makeCodes(tableAt(COUNTS + SYMBOLS * 4), DISTANCES, LONGEST_CODE, tableAt(CODES + SYMBOLS * 4));
  codeEntries();
  out = to;
  writeHeader();
  writeTokens(tokens, end);
  writeCode(tableAt(CODES)[END_OF_BLOCK]);
  // An empty block that is not compressed: its header, padding, its length and the inverse of that.
  write(0, 3);
  write(0, -i32(heldCount) & 7);
  write(0, 16);
  write(0xffff, 16);
  return out;
}
