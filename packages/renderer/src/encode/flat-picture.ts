import { randomUUID } from 'node:crypto';
import { pixelsOf } from '../assets/decode.ts';
import { type Picture, uncropped } from '../assets/picture.ts';
import type { Pair, Rect } from '../geometry.ts';
import type { Item } from '../paint/scene.ts';
import { hashScene } from '../paint/scene-queries.ts';
import { rasterizeArea, rasterSize } from './rasterize.ts';

const MOST_PIXELS = 16e6;

/** The pixels for an area at a resolution, or at the highest one that memory allows. */
export const flatSize = (rect: Rect, dpi: number): Pair =>
  rasterSize(rect, Math.min(dpi, 300 * Math.sqrt(MOST_PIXELS / (rect.width * rect.height))));

/** An area of some items as a picture, which is made when it is read. */
export function flatPicture(items: Item[], rect: Rect, size: Pair, label: string): Picture {
  return {
    hash: `${hashScene({ ...rect, items }) ?? randomUUID()} ${size}`,
    label,
    format: 'png',
    ...uncropped(size),
    read: async () =>
      pixelsOf(await rasterizeArea(items, rect, size))
        .png({ compressionLevel: 1 })
        .toBuffer(),
  };
}
