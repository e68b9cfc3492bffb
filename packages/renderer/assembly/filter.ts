// PNG's filters, which store each byte as its difference from a guess. They work on 16 bytes at a time, and so read and
// write up to 15 past the end of a row.
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;
/** The filter is chosen on one row in so many. */
const SAMPLE = 8;

function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

function average(left: v128, above: v128): v128 {
  return i8x16.sub(i8x16.avgr_u(left, above), v128.and(v128.xor(left, above), i8x16.splat(1)));
}

/** Whichever of the three is nearest to `left + above - corner`, worked out without leaving 8 bits. */
function paeth(left: v128, above: v128, corner: v128): v128 {
  const toLeft = distance(above, corner);
  const toAbove = distance(left, corner);
  const isSameWay = i8x16.eq(i8x16.ge_u(above, corner), i8x16.ge_u(left, corner));
  const toCorner = v128.or(isSameWay, distance(toLeft, toAbove));
  const nearer = v128.bitselect(left, above, i8x16.le_u(toLeft, toAbove));
  return v128.bitselect(nearer, corner, i8x16.le_u(i8x16.min_u(toLeft, toAbove), toCorner));
}

function filterRow(filter: i32, row: usize, size: usize, out: usize): void {
  const zero = i8x16.splat(0);
  // Left of the first pixel there are zeros.
  let left = i32x4.shuffle(zero, v128.load(row), 0, 4, 5, 6);
  let corner = i32x4.shuffle(zero, v128.load(row - size), 0, 4, 5, 6);
  for (let at = row; at < row + size; at += 16, out += 16) {
    let guess = v128.load(at - size);
    if (filter === PAETH) guess = paeth(left, guess, corner);
    else if (filter === AVERAGE) guess = average(left, guess);
    v128.store(out, i8x16.sub(v128.load(at), guess));
    left = v128.load(at, 12);
    corner = v128.load(at - size, 12);
  }
}

/** Roughly the bits that filtered bytes will take. It leaves out the last few, after which lies what is not of the row. */
function costOf(bytes: usize, size: usize): i32 {
  const bits = i8x16(0, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 8);
  let sums = i32x4.splat(0);
  for (let at = bytes; at + 16 <= bytes + size; at += 16) {
    const each = i8x16.swizzle(bits, i8x16.min_u(i8x16.abs(v128.load(at)), i8x16.splat(15)));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(each)));
  }
  return sumOf(sums);
}

export function sumOf(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

/** Filters `count` rows of `size` bytes, which follow the row at `above`. All get one filter, so that more of them repeats. */
export function filterRows(above: usize, size: usize, count: i32, out: usize): void {
  let best = UP;
  let least = i32.MAX_VALUE;
  for (let filter = UP; filter <= PAETH && least > 0; filter++) {
    let cost = 0;
    for (let y = count; y > 0; y -= SAMPLE) {
      filterRow(filter, above + y * size, size, out);
      cost += costOf(out, size);
    }
    if (cost < least) best = filter;
    least = min(least, cost);
  }
  for (let y = 1; y <= count; y++, out += size + 1) {
    store<u8>(out, best);
    filterRow(best, above + y * size, size, out + 1);
  }
}
