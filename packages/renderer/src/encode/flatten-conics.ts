import { pixelsOf } from '../assets/decode.ts';
import { type Picture, uncropped } from '../assets/picture.ts';
import { evenEdges, grow, type Rect, rectPath } from '../geometry.ts';
import type { ConicInk, Item } from '../paint/scene.ts';
import { hashScene, itemBounds } from '../paint/scene-queries.ts';
import { rasterizeArea, rasterSize } from './rasterize.ts';

const MOST_PIXELS = 16e6;

function conicPicture(ink: ConicInk, rect: Rect, dpi: number): Picture {
  const items: Item[] = [{ type: 'fill', d: rectPath(rect), ink }];
  const size = rasterSize(rect, Math.min(dpi, 300 * Math.sqrt(MOST_PIXELS / (rect.width * rect.height))));
  return {
    hash: hashScene({ width: size[0], height: size[1], items }) as string,
    label: 'A conic gradient',
    format: 'png',
    ...uncropped(size),
    read: async () =>
      pixelsOf(await rasterizeArea(items, rect, size))
        .png({ compressionLevel: 1 })
        .toBuffer(),
  };
}

/** Turns conic gradients into pictures. SVG has none, and Firefox paints those of a PDF pink. */
export function flattenConics(items: Item[], dpi: number): Item[] {
  return items.map((item): Item => {
    if (item.type === 'group') return { ...item, items: flattenConics(item.items, dpi) };
    if (!('ink' in item) || typeof item.ink === 'string' || item.ink.type !== 'conic') return item;
    const rect = grow(itemBounds([item]), evenEdges(2));
    const picture = conicPicture(item.ink, rect, dpi);
    if (item.type !== 'fill') return { ...item, ink: { type: 'pattern', picture, rect, repeat: [true, true] } };
    return { type: 'group', clip: { d: item.d, evenOdd: item.evenOdd }, items: [{ type: 'image', picture, rect }] };
  });
}
