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

function markTile(expected: Pixels, actual: Pixels, left: number, top: number, allowed: number, mask: Uint8Array) {
  const { width, height } = actual;
  const [right, bottom] = [Math.min(width, left + TILE), Math.min(height, top + TILE)];
  for (let channel = 0; channel < 4; channel++) {
    const moved: number[] = [];
    let rises = 0;
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) {
        const pixel = y * width + x;
        const step = levelAt(actual.data, pixel, channel) - levelAt(expected.data, pixel, channel);
        if (Math.abs(step) <= allowed) continue;
        moved.push(pixel);
        if (step > 0) rises++;
      }
    const drifts = Math.max(rises, moved.length - rises) > (right - left) * (bottom - top) * DRIFT;
    for (const pixel of moved) {
      if (drifts || mask[pixel]) mask[pixel] = 1;
      else if (
        Math.abs(levelAt(actual.data, pixel, channel) - levelAt(expected.data, pixel, channel)) > ROUNDING &&
        !isEdgeNoise(expected, actual, pixel % width, Math.floor(pixel / width), channel)
      )
        mask[pixel] = 1;
    }
  }
}

/** The pixels of two pictures of one size that differ by more than `threshold`, and by more than anti-aliasing. */
export function comparePixels(expected: Pixels, actual: Pixels, threshold = 0): Changes {
  const { width, height } = actual;
  const mask = new Uint8Array(width * height);
  if (!Buffer.compare(expected.data, actual.data)) return { count: 0, mask };
  for (let top = 0; top < height; top += TILE) {
    const [start, end] = [top * width, Math.min(height, top + TILE) * width];
    if (!Buffer.compare(expected.data.subarray(start * 4, end * 4), actual.data.subarray(start * 4, end * 4))) continue;
    // The last tiles overlap their neighbours: a sliver along the picture's border could be all edge.
    for (let left = 0; left < width; left += TILE) {
      const [x, y] = [Math.max(0, Math.min(left, width - TILE)), Math.max(0, Math.min(top, height - TILE))];
      markTile(expected, actual, x, y, threshold * 255, mask);
    }
  }
  let count = 0;
  for (let pixel = 0; pixel < mask.length; pixel++) count += mask[pixel] as number;
  return { count, mask };
}
