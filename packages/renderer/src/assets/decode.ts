import { BoundedCache, DeckleError } from '@deckle/core';
import type { Sharp } from 'sharp';
import type { Pair } from '../geometry.ts';
import { alphaOf, channelsOf, type Hex } from '../style/color.ts';
import { convertColors } from './convert-colors.ts';
import { notAnImage } from './inspect-raster.ts';
import type { Picture } from './picture.ts';
import { type Pixels, pixelsOf } from './pixels.ts';
import { resizeSvg } from './read-svg.ts';
import { sharp } from './sharp.ts';
import { mendFaintEdge, spreadInk } from './spread-ink.ts';

export { type Pixels, pixelsOf };

/** How far ink is spread under clear pixels. Skia looks two pixels each way; a reader that shows a whole sheet, far more. */
const REACH = { near: 4, far: 32 };

const decoded = new BoundedCache<Promise<Pixels>>(96e6);
const timesAsked = new BoundedCache<number>(5000);

/** Gives every pixel one colour, and keeps its alpha. */
export function tintPixels({ data }: Pixels, tint: Hex): void {
  const [[red, green, blue], alpha] = [channelsOf(tint), alphaOf(tint)];
  for (let at = 0; at < data.length; at += 4) {
    data[at] = red;
    data[at + 1] = green;
    data[at + 2] = blue;
    data[at + 3] = (data[at + 3] as number) * alpha + 0.5;
  }
}

/** Skia aliases when it shrinks a picture, and drops parts of SVG, so sharp does both. */
async function openAt(picture: Picture, size: Pair): Promise<Sharp> {
  const { sliced } = picture;
  if (sliced)
    return pixelsOf(await (await import('./join-slices.ts')).joinSlices({ ...picture, sliced }, size, decode));
  const bytes = await picture.read();
  if (picture.format === 'svg')
    return sharp(resizeSvg(String(bytes), size, picture.drawnAt ?? picture.whole), { unlimited: true });
  // Mitchell's filter does not ring round line art, but would soften a picture that is hardly shrunk.
  const kernel = picture.whole[0] > size[0] * 1.2 ? 'mitchell' : 'cubic';
  const image = picture.converted ? pixelsOf(await convertColors(bytes)) : sharp(bytes, { autoOrient: true });
  return image.resize(...size, { fit: 'fill', kernel });
}

/** Who resamples the pixels once more: Skia, or whatever shows a document. */
export type Resampler = 'canvas' | 'reader';

async function decodeAnew(picture: Picture, size: Pair, tint?: Hex, resampler?: Resampler): Promise<Pixels> {
  try {
    const data = await (await openAt(picture, size)).toColourspace('srgb').ensureAlpha().raw().toBuffer();
    const pixels = { data, width: size[0], height: size[1] };
    if (tint) tintPixels(pixels, tint);
    if (tint || picture.opaque || !resampler) return pixels;
    mendFaintEdge(pixels);
    spreadInk(pixels, resampler === 'reader' ? REACH.far : REACH.near);
    return pixels;
  } catch (error) {
    throw error instanceof DeckleError ? error : notAnImage(picture.label, error);
  }
}

/** The whole picture, upright and in sRGB, at a size in pixels. For a resampler, clear pixels take the ink's colour. */
export function decode(picture: Picture, size: Pair, tint?: Hex, resampler?: Resampler): Promise<Pixels> {
  const key = `${picture.hash} ${size} ${tint} ${resampler}`;
  timesAsked.set(key, (timesAsked.get(key) ?? 0) + 1);
  const known = decoded.get(key);
  if (known) return known;
  const pixels = decodeAnew(picture, size, tint, resampler);
  // Most art is on one card only. It is kept from its second use on, so that it pushes out no frame that all share.
  pixels.then(
    () => timesAsked.get(key) === 1 && decoded.delete(key),
    () => decoded.delete(key),
  );
  return decoded.set(key, pixels, size[0] * size[1] * 4 + 500);
}
