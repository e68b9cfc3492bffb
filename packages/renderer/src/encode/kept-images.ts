import type { Image } from 'skia-canvas';
import { type Pixels, pixelsOf } from '../assets/pixels.ts';
import { skia } from '../skia.ts';

/** To make an image costs about two copies, so it waits until a picture has been on this many canvases. */
const USES = 3;
const FEWEST_PIXELS = 40_000;

/** An image lives as long as its pixels, which a bounded cache holds. */
const kept = new WeakMap<Pixels, { uses: number; image?: Promise<Image | undefined> }>();

/** Skia copies bare pixels each time that they are drawn. This gives an image, which it need not, for those that cards share. */
export async function keptImage(pixels: Pixels): Promise<Image | undefined> {
  if (pixels.width * pixels.height < FEWEST_PIXELS) return undefined;
  const entry = kept.get(pixels) ?? { uses: 0 };
  kept.set(pixels, entry);
  if (++entry.uses === USES)
    entry.image = skia()
      .loadImage(pixelsOf(pixels))
      .catch(() => undefined);
  return entry.image;
}
