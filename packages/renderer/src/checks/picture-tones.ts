import { BoundedCache } from '@deckle/core';
import { decode, type Pixels } from '../assets/decode.ts';
import type { Picture } from '../assets/picture.ts';
import { clamp, perAxis, type Rect } from '../geometry.ts';
import { ANY_TONE, type Tone } from './contrast.ts';

/** A stroke of a letter is about one of these pixels wide, on a picture that fills a card. */
const LONGEST_SIDE = 192;
/** Below this alpha, a pixel's colour is noise. */
const CLEAR = 3;

const thumbnails = new BoundedCache<Promise<Pixels | undefined>>(100);

function thumbnailOf(picture: Picture): Promise<Pixels | undefined> {
  const { hash, whole, format } = picture;
  const scale = Math.min(format === 'svg' ? Infinity : 1, LONGEST_SIDE / Math.max(...whole));
  const size = perAxis((axis) => Math.max(1, Math.round(whole[axis] * scale)));
  // A picture that is damaged fails when it is painted.
  return (
    thumbnails.get(hash) ??
    thumbnails.set(
      hash,
      decode(picture, size).catch(() => undefined),
    )
  );
}

/** The tone of a part of a picture, given in shares of its sides. */
export async function pictureTone(picture: Picture, part: Rect): Promise<Tone> {
  const thumbnail = await thumbnailOf(picture);
  if (!thumbnail) return ANY_TONE;
  const { data, width, height } = thumbnail;
  const range = (from: number, length: number, side: number) => {
    const first = clamp(Math.floor(from * side), 0, side - 1);
    return [first, clamp(Math.ceil((from + length) * side), first + 1, side)] as const;
  };
  const [[left, right], [top, bottom]] = [range(part.x, part.width, width), range(part.y, part.height, height)];
  const [low, high] = [Uint8Array.of(255, 255, 255, 255), new Uint8Array(4)];
  for (let y = top; y < bottom; y++)
    for (let at = (y * width + left) * 4; at < (y * width + right) * 4; at += 4)
      for (let channel = (data[at + 3] as number) < CLEAR ? 3 : 0; channel < 4; channel++) {
        const value = data[at + channel] as number;
        if (value < (low[channel] as number)) low[channel] = value;
        if (value > (high[channel] as number)) high[channel] = value;
      }
  const [[r = 0, g = 0, b = 0, least = 0], [red = 0, green = 0, blue = 0, most = 0]] = [low, high];
  return { low: [r, g, b], high: [red, green, blue], alpha: [least / 255, most < CLEAR ? 0 : most / 255] };
}
