// A board is painted in bands. Skia would take a copy of each whole picture for each band, and a layer for each shadow.
import { decode, type Pixels, pixelsOf } from '../assets/decode.ts';
import { uncropped } from '../assets/picture.ts';
import { drawnSize, pixelSize } from '../encode/picture-uses.ts';
import { invert, type Matrix, multiply, overlaps, type Rect, transformRect } from '../geometry.ts';
import type { ImageItem, Item } from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { windowOn } from './coverage.ts';

const LARGE_PICTURE = 4e6;
/** In pixels. Resampling looks this far. */
const SPARE = 4;

/** A `Draw` may paint anywhere. */
const hasDraw = (item: Item): boolean => item.type === 'draw' || (item.type === 'group' && item.items.some(hasDraw));

/**
 * Gives a function that cuts items down to what shows in a window of pixels, which `matrix` runs to. A large picture is
 * decoded once for all windows.
 */
export function createCropper(): (items: Item[], matrix: Matrix, window: Rect) => Promise<Item[]> {
  const decoded = new Map<string, Promise<Pixels>>();

  async function cropImage(item: ImageItem, matrix: Matrix, window: Rect): Promise<Item[]> {
    const { picture, rect } = item;
    const size = pixelSize(picture, drawnSize(item, matrix));
    if (size[0] * size[1] <= LARGE_PICTURE || picture.fixedStrokes) return [item];
    const toItem: Matrix = [rect.width / size[0], 0, 0, rect.height / size[1], rect.x, rect.y];
    const part = windowOn({ size, scale: [1, 1] }, transformRect(window, invert(multiply(matrix, toItem))), SPARE);
    const { x: left, y: top, width, height } = part;
    if (!width || !height) return [];
    const key = `${picture.hash} ${size}`;
    const whole = decoded.get(key) ?? decode(picture, size);
    decoded.set(key, whole);
    const bytes = await pixelsOf(await whole)
      .extract({ left, top, width, height })
      .png({ compressionLevel: 0 })
      .toBuffer();
    const { label, opaque } = picture;
    const own = { hash: `${key} ${Object.values(part)}`, label, opaque, format: 'png', read: async () => bytes };
    return [{ ...item, rect: transformRect(part, toItem), picture: { ...own, ...uncropped([width, height]) } }];
  }

  return async function crop(items, matrix, window) {
    const kept: Item[] = [];
    for (const item of items) {
      if (!hasDraw(item) && !overlaps(transformRect(itemBounds([item]), matrix), window)) continue;
      if (item.type === 'image') kept.push(...(await cropImage(item, matrix, window)));
      else if (item.type !== 'group' || item.blur) kept.push(item);
      else
        kept.push({
          ...item,
          items: await crop(item.items, item.matrix ? multiply(matrix, item.matrix) : matrix, window),
        });
    }
    return kept;
  };
}
