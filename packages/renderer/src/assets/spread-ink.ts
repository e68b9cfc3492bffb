// Skia and PDF readers resample colour apart from alpha, so what lies under clear pixels would show as a rim round the art.
import { clamp } from '../geometry.ts';
import type { Pixels } from './pixels.ts';

/** Below this alpha, a pixel's colour has been hurt by rounding, or is a trace of what was cut away. */
const FAINT = 64;
/** How many levels of 255 the mending of such a pixel may show as. */
const MOST_CHANGE = 4;

function approach(data: Buffer, at: number, level: number, most: number): void {
  data[at] = clamp(level, (data[at] as number) - most, (data[at] as number) + most) + 0.5;
}

/** Gives a pixel the mean colour of the nine round it, each by its weight. No channel moves by more than `most`. */
function blend({ data, width, height }: Pixels, weights: Uint8Array, index: number, most = 255): void {
  const [x, y] = [index % width, Math.floor(index / width)];
  let red = 0;
  let green = 0;
  let blue = 0;
  let total = 0;
  for (let row = Math.max(0, y - 1); row <= y + 1 && row < height; row++) {
    for (let column = Math.max(0, x - 1); column <= x + 1 && column < width; column++) {
      const at = row * width + column;
      const weight = weights[at] as number;
      red += (data[at * 4] as number) * weight;
      green += (data[at * 4 + 1] as number) * weight;
      blue += (data[at * 4 + 2] as number) * weight;
      total += weight;
    }
  }
  approach(data, index * 4, red / total, most);
  approach(data, index * 4 + 1, green / total, most);
  approach(data, index * 4 + 2, blue / total, most);
}

function alphasOf({ data }: Pixels): Uint8Array {
  const alphas = new Uint8Array(data.length / 4);
  for (let index = 0; index < alphas.length; index++) alphas[index] = data[index * 4 + 3] as number;
  return alphas;
}

function copyColor(data: Buffer, from: number, to: number): void {
  data.copyWithin(to * 4, from * 4, from * 4 + 3);
}

/** The clear pixels that have ink beside, above or below them. */
function findRim(alphas: Uint8Array, width: number): number[] {
  const rim: number[] = [];
  for (let start = 0; start < alphas.length; start += width) {
    const last = start + width - 1;
    for (let at = start; at <= last; at++) {
      if (alphas[at]) continue;
      const isBeside = (at > start && alphas[at - 1]) || (at < last && alphas[at + 1]);
      if (isBeside || (start && alphas[at - width]) || (last + 1 < alphas.length && alphas[at + width])) rim.push(at);
    }
  }
  return rim;
}

/** In a pattern, a clear pixel on the border lies next to the ink on the opposite one. */
function wrapRound({ data, width, height }: Pixels, rim: Set<number>): void {
  const meet = (one: number, other: number) => {
    const [from, to] = data[one * 4 + 3] ? [one, other] : [other, one];
    if (data[from * 4 + 3] && !data[to * 4 + 3] && !rim.has(to)) copyColor(data, from, to);
  };
  for (let x = 0; x < width; x++) meet(x, (height - 1) * width + x);
  for (let y = 0; y < height; y++) meet(y * width, y * width + width - 1);
}

/**
 * Gives clear pixels the colour of the ink near them, as far as `reach` pixels from it. Those beyond get one colour, the
 * mean of the rim, which costs nothing to compress. No pixel that can be seen changes.
 */
export function spreadInk(pixels: Pixels, reach: number): void {
  const { data, width } = pixels;
  const weights = alphasOf(pixels);
  const rim = weights.includes(0) ? findRim(weights, width) : [];
  if (!rim.length) return;
  const queued = new Uint8Array(weights.length);
  for (let ring = rim, step = 0; step < reach; step++) {
    for (const at of ring) blend(pixels, weights, at);
    for (const at of ring) weights[at] = 1;
    const next: number[] = [];
    const queue = (at: number) => {
      if (weights[at] !== 0 || queued[at]) return;
      queued[at] = 1;
      next.push(at);
    };
    for (const at of ring) {
      if (at % width) queue(at - 1);
      if ((at + 1) % width) queue(at + 1);
      queue(at - width);
      queue(at + width);
    }
    ring = next;
  }
  const mean = (channel: number) =>
    Math.round(rim.reduce((sum, at) => sum + (data[at * 4 + channel] as number), 0) / rim.length);
  const [red, green, blue] = [mean(0), mean(1), mean(2)];
  for (let at = 0; at < weights.length; at++) {
    if (weights[at]) continue;
    data[at * 4] = red;
    data[at * 4 + 1] = green;
    data[at * 4 + 2] = blue;
  }
  wrapRound(pixels, new Set(rim));
}

/** Brings faint pixels at the edge of the ink nearer its colour. That can just be seen, so it is only for art that is resampled. */
export function mendFaintEdge(pixels: Pixels): void {
  const alphas = alphasOf(pixels);
  const sides = [-1, 1, -pixels.width, pixels.width];
  for (let at = 0; at < alphas.length; at++) {
    const alpha = alphas[at] as number;
    if (!alpha || alpha >= FAINT || !sides.some((side) => (alphas[at + side] ?? 0) > alpha * 2)) continue;
    blend(pixels, alphas, at, (255 * MOST_CHANGE) / alpha);
  }
}
