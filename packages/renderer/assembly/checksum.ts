import { sumOf } from './filter';

const ADLER: u64 = 65521;
/** Over so many bytes, the sums stay within 31 bits. */
const STRETCH: usize = 2048;

/** Adler-32, with which a zlib stream ends. */
export function checksumOf(at: usize, end: usize): u32 {
  let low: u64 = 1;
  let high: u64 = 0;
  while (at + 16 <= end) {
    const size = min(STRETCH, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let weighted = sums;
    for (const stop = at + size; at < stop; at += 16) {
      const bytes = v128.load(at);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes)));
      const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      const second = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      weighted = i32x4.add(weighted, i32x4.add(first, second));
    }
    high = (high + low * size + u64(sumOf(earlier) * 16 + sumOf(weighted))) % ADLER;
    low = (low + sumOf(sums)) % ADLER;
  }
  for (; at < end; at++) {
    low += load<u8>(at);
    high += low;
  }
  return u32(((high % ADLER) << 16) | (low % ADLER));
}
