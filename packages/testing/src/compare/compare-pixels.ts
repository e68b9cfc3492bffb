/** RGBA, row by row, not premultiplied. */
export interface Pixels {
  data: Uint8Array;
  width: number;
  height: number;
}

export interface Changes {
  count: number;
  /** 1 for each pixel that changed. */
  mask: Uint8Array;
}

/** Levels out of 255 by which two processors may round differently. */
const ROUNDING = 1;
/** The share of an edge's contrast by which a pixel on it may move. Skia covers edges in steps of about a quarter. */
const EDGE_SHIFT = 1 / 3;
/** The share of that contrast by which it may pass the colours around it. Any more is a new colour. */
const EDGE_OVERSHOOT = 1 / 16;
/** Noise goes both ways and keeps to edges. When this share of a tile moves one way, its colour has changed. */
const DRIFT = 2 / 3;
const TILE = 16;

/** A channel as it is seen: colour counts for as much as it is opaque. */
function levelAt(data: Uint8Array, pixel: number, channel: number): number {
  const value = data[pixel * 4 + channel] as number;
  const alpha = data[pixel * 4 + 3] as number;
  return channel === 3 || alpha === 255 ? value : Math.round((value * alpha) / 255);
}

/** The least and the most of a channel in the 3 by 3 pixels around one. */
function rangeAround({ data, width, height }: Pixels, x: number, y: number, channel: number) {
  let low = 255;
  let high = 0;
  for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++)
    for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
      const level = levelAt(data, row * width + column, channel);
      if (level < low) low = level;
      if (level > high) high = level;
    }
  return { low, high };
}

/** It is judged against the local contrast, so that faint text is held as strictly as black on white. */
function isEdgeNoise(one: Pixels, other: Pixels, x: number, y: number, channel: number): boolean {
  const a = levelAt(one.data, y * one.width + x, channel);
  const b = levelAt(other.data, y * one.width + x, channel);
  const nearA = rangeAround(one, x, y, channel);
  const nearB = rangeAround(other, x, y, channel);
  const contrast = Math.max(nearA.high - nearA.low, nearB.high - nearB.low);
  const overshoot = Math.max(nearB.low - a, a - nearB.high, nearA.low - b, b - nearA.high);
  return Math.abs(a - b) <= contrast * EDGE_SHIFT && overshoot <= Math.max(ROUNDING, contrast * EDGE_OVERSHOOT);
}

/**
 * Systems round sines differently, which moves a curve a little. Where several edges lie on it, a channel with no
 * contrast of its own moves too, so it is also judged against the strongest.
 */
export function isCurveNoise(one: Pixels, other: Pixels, x: number, y: number, channel: number): boolean {
  if (isEdgeNoise(one, other, x, y, channel)) return true;
  const pixel = y * one.width + x;
  const step = Math.abs(levelAt(one.data, pixel, channel) - levelAt(other.data, pixel, channel));
  return [0, 1, 2, 3].some((strongest) => {
    const { low, high } = rangeAround(one, x, y, strongest);
    return step <= (high - low) * EDGE_OVERSHOOT;
  });
}

/** How far each pixel of the tile in hand has moved, in one channel. */
const steps = new Int16Array(TILE * TILE);

/** Marks the changed pixels of one tile, and gives the number of new marks. */
function markTile(
  expected: Pixels,
  actual: Pixels,
  left: number,
  top: number,
  allowed: number,
  mask: Uint8Array,
  isNoise: typeof isEdgeNoise,
) {
  const { width, height } = actual;
  const [right, bottom] = [Math.min(width, left + TILE), Math.min(height, top + TILE)];
  const area = (right - left) * (bottom - top);
  let marked = 0;
  for (let channel = 0; channel < 4 && marked < area; channel++) {
    let rises = 0;
    let falls = 0;
    for (let y = top, at = 0; y < bottom; y++)
      for (let pixel = y * width + left; pixel < y * width + right; pixel++) {
        const step = levelAt(actual.data, pixel, channel) - levelAt(expected.data, pixel, channel);
        steps[at++] = Math.abs(step);
        if (step > allowed) rises++;
        else if (step < -allowed) falls++;
      }
    if (!rises && !falls) continue;
    const drifts = Math.max(rises, falls) > area * DRIFT;
    for (let y = top, at = 0; y < bottom; y++)
      for (let x = left; x < right; x++) {
        const step = steps[at++] as number;
        if (step <= allowed || mask[y * width + x]) continue;
        if (!drifts && (step <= ROUNDING || isNoise(expected, actual, x, y, channel))) continue;
        mask[y * width + x] = 1;
        marked++;
      }
  }
  return marked;
}

/**
 * The pixels of two pictures of one size that differ by more than `threshold`, and by more than anti-aliasing.
 * It stops once it has found more than `enough`.
 */
export function comparePixels(
  expected: Pixels,
  actual: Pixels,
  threshold = 0,
  enough = Infinity,
  isNoise = isEdgeNoise,
): Changes {
  const { width, height } = actual;
  const mask = new Uint8Array(width * height);
  const allowed = Math.floor(threshold * 255);
  let count = 0;
  for (let top = 0; top < height && count <= enough; top += TILE) {
    const [start, end] = [top * width * 4, Math.min(height, top + TILE) * width * 4];
    if (!Buffer.compare(expected.data.subarray(start, end), actual.data.subarray(start, end))) continue;
    // The last tiles overlap their neighbours: a sliver along the picture's border could be all edge.
    const y = Math.max(0, Math.min(top, height - TILE));
    for (let left = 0; left < width; left += TILE)
      count += markTile(expected, actual, Math.max(0, Math.min(left, width - TILE)), y, allowed, mask, isNoise);
  }
  return { count, mask };
}
