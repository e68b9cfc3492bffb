import { BoundedCache, DeckleError } from '@deckle/core';
import type { Sharp } from 'sharp';
import type { Pair } from '../geometry.ts';
import { alphaOf, channelsOf, type Hex } from '../style/color.ts';
import { notAnImage } from './inspect-raster.ts';
import type { Picture } from './picture.ts';
import { resizeSvg } from './read-svg.ts';
import { sharp } from './sharp.ts';

/** RGBA, not premultiplied. */
export interface Pixels {
  data: Buffer;
  width: number;
  height: number;
}

export const pixelsOf = ({ data, width, height }: Pixels): Sharp =>
  sharp(data, { raw: { width, height, channels: 4 } });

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

async function decodeAnew(picture: Picture, size: Pair, tint: Hex | undefined): Promise<Pixels> {
  const [width, height] = size;
  // Mitchell's filter does not ring round line art, but would soften a picture that is hardly shrunk.
  const kernel = picture.whole[0] > width * 1.2 ? 'mitchell' : 'cubic';
  try {
    const bytes = await picture.read();
    // Skia aliases when it shrinks a picture, and drops parts of SVG, so sharp does both.
    const image =
      picture.format === 'svg'
        ? sharp(resizeSvg(String(bytes), size), { unlimited: true })
        : sharp(bytes, { autoOrient: true }).resize(width, height, { fit: 'fill', kernel });
    const pixels = { data: await image.toColourspace('srgb').ensureAlpha().raw().toBuffer(), width, height };
    if (tint) tintPixels(pixels, tint);
    return pixels;
  } catch (error) {
    throw error instanceof DeckleError ? error : notAnImage(picture.label, error);
  }
}

/** The whole picture, upright and in sRGB, at a size in pixels. */
export function decode(picture: Picture, size: Pair, tint?: Hex): Promise<Pixels> {
  const key = `${picture.hash} ${size} ${tint}`;
  timesAsked.set(key, (timesAsked.get(key) ?? 0) + 1);
  const known = decoded.get(key);
  if (known) return known;
  const pixels = decodeAnew(picture, size, tint);
  // Most art is on one card only. It is kept from its second use on, so that it pushes out no frame that all share.
  pixels.then(
    () => timesAsked.get(key) === 1 && decoded.delete(key),
    () => decoded.delete(key),
  );
  return decoded.set(key, pixels, size[0] * size[1] * 4 + 500);
}
