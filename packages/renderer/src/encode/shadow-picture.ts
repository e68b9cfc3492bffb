import { randomUUID } from 'node:crypto';
import { pixelsOf, tintPixels } from '../assets/decode.ts';
import { uncropped } from '../assets/picture.ts';
import type { GroupItem, ImageItem } from '../paint/scene.ts';
import { hashScene, itemBounds, shadowBounds } from '../paint/scene-queries.ts';
import type { Shadow } from '../style/nodes.ts';
import { rasterizeArea, rasterSize } from './rasterize.ts';

/** A blur with a deviation of this many pixels looks smooth, so a wider one needs no more of them. */
const ENOUGH_DEVIATION = 5;
const MOST_PIXELS = 16e6;

/** A group's shadow as a picture, which is made when it is read. PDF has no blur of its own. */
export function shadowPicture(group: GroupItem, shadow: Shadow, dpi: number): ImageItem {
  const items = [{ type: 'group', items: group.items, clip: group.clip } as const];
  const rect = shadowBounds(itemBounds(items), shadow);
  const scale = Math.min(
    (dpi / 300) * 2,
    (2 * ENOUGH_DEVIATION) / shadow.blur,
    Math.sqrt(MOST_PIXELS / (rect.width * rect.height)),
  );
  const size = rasterSize(rect, scale * 300);
  const deviation = (shadow.blur / 2) * scale;
  const hash = `${hashScene({ width: size[0], height: size[1], items }) ?? randomUUID()} ${JSON.stringify(shadow)}`;

  async function read(): Promise<Buffer> {
    const pixels = await rasterizeArea(items, { ...rect, x: rect.x - shadow.x, y: rect.y - shadow.y }, size);
    if (deviation >= 0.3) {
      const alpha = await pixelsOf(pixels)
        .extractChannel(3)
        .blur({ sigma: deviation, minAmplitude: 0.01, precision: 'float' })
        .raw()
        .toBuffer();
      for (const [index, value] of alpha.entries()) pixels.data[index * 4 + 3] = value;
    }
    tintPixels(pixels, shadow.color);
    return pixelsOf(pixels).png({ compressionLevel: 1 }).toBuffer();
  }
  return { type: 'image', rect, picture: { hash, label: 'A shadow', format: 'png', ...uncropped(size), read } };
}
