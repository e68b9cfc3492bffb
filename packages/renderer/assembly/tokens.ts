// Filtered rows become tokens. Each is four entries of 16 bits, so that to count and write them takes no branch: the bytes
// of a pixel, or a repeat's length, its distance's symbol, and that symbol's extra bits in two parts.
import { clearTable, tableAt } from './tables';

/** Below this, an entry is a byte. From it on, a repeat's length in pixels. */
export const LENGTH = 256;
export const LONGEST_REPEAT = 64;
export const DISTANCE = LENGTH + LONGEST_REPEAT + 1;
export const DISTANCES = 30;
/** From this on, up to 7 bits that are written as they are, under a leading 1. */
export const BITS = DISTANCE + DISTANCES;
export const ENTRIES = BITS + 256;
const NOTHING: u64 = BITS + 1;

export const FARTHEST: usize = 32768;
const HASH_BITS = 13;
const SCATTER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
/** Where each hash of two pixels was last seen. */
const SEEN = memory.data(4 << HASH_BITS);

function repeatToken(bytes: usize, distance: usize): u64 {
  const back = u32(distance - 1);
  const extra = 30 - clz(back);
  const bits = (back & ((1 << extra) - 1)) | (1 << extra);
  const isLong = extra > 7;
  const first = select<u32>((bits & 127) | 128, bits, isLong);
  const second = select<u32>(bits >> 7, 1, isLong);
  const symbols = (LENGTH + u32(bytes >> 2)) | ((DISTANCE + 2 * extra + (back >> extra)) << 16);
  return u64(symbols) | (u64((BITS + first) | ((BITS + second) << 16)) << 32);
}

/**
 * Gives the end of the tokens. It looks only for repeats of two whole pixels or more, and only where such a pair was last
 * seen. That is a fraction of zlib's work, and shorter repeats cost about what they save.
 */
export function tokenize(at: usize, end: usize, stride: usize, tokens: usize): usize {
  // The rows lie so far into memory that place 0 is out of reach.
  clearTable(tableAt(SEEN), 1 << HASH_BITS);
  while (at < end) {
    const rowEnd = at + stride;
    store<u64>(tokens, u64(load<u8>(at++)) | (NOTHING << 16) | (NOTHING << 32) | (NOTHING << 48));
    for (tokens += 8; at < rowEnd; tokens += 8) {
      if (at + 8 <= rowEnd) {
        const pair = load<u64>(at);
        const slot = usize((pair * SCATTER) >> (64 - HASH_BITS)) << 2;
        const source = load<u32>(slot, SEEN);
        store<u32>(slot, at, SEEN);
        if (!(i32(load<u64>(source) !== pair) | i32(at - source > FARTHEST))) {
          const most = min<usize>(rowEnd - at, LONGEST_REPEAT * 4);
          let length: usize = 8;
          let same: usize;
          do {
            same = ctz(~i32x4.bitmask(i32x4.eq(v128.load(source + length), v128.load(at + length)))) << 2;
            length += same;
          } while (same === 16 && length < most);
          length = min(length, most);
          store<u64>(tokens, repeatToken(length, at - source));
          at += length;
          continue;
        }
      }
      v128.store64_lane(tokens, v128.load8x8_u(at), 0);
      at += 4;
    }
  }
  return tokens;
}
