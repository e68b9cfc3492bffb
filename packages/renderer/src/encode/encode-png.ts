import { chunkData, PNG_SIGNATURE, pngChunk, pngChunks } from '@deckle/core';
import type { Pixels } from '../assets/decode.ts';
import { IDENTITY, type Pair, type Rect } from '../geometry.ts';
import { type Item, isLayer } from '../paint/scene.ts';
import { drawnSize, forEachPicture } from './picture-uses.ts';
import { deflatePixels } from './png/deflate-pixels.ts';
import { rasterizeArea, withCanvas } from './rasterize.ts';

const INCHES_PER_METRE = 1 / 0.0254;
/** Skia's encoder is the quicker on drawn art, until bitmaps cover about this share of the card. */
const PHOTO_SHARE = 0.08;
/** A larger picture would keep this thread from its other work for too long. */
const MOST_PIXELS_AT_ONCE = 4e6;

function hasPhoto(items: Item[], area: Rect): boolean {
  let covered = 0;
  forEachPicture(items, IDENTITY, (use, matrix) => {
    const [width, height] = drawnSize(use, matrix);
    if (use.picture.format !== 'svg') covered += use.type === 'pattern' ? Infinity : width * height;
  });
  return covered > area.width * area.height * PHOTO_SHARE;
}

/** Flat colours compress best unfiltered, and Skia takes a third longer if it has to find that out. */
function isFlat(items: Item[]): boolean {
  return items.every((item) =>
    item.type === 'group'
      ? !item.shadow && !item.blur && !item.mask && isFlat(item.items)
      : 'ink' in item && typeof item.ink === 'string',
  );
}

const hasLayers = (items: Item[]): boolean =>
  items.some((item) => item.type === 'draw' || (item.type === 'group' && (isLayer(item) || hasLayers(item.items))));

/** To paint a simple card takes this thread no longer than to copy the pixels from one of Skia's, and spares that one. */
async function photoPixels(items: Item[], area: Rect, size: Pair): Promise<Pixels> {
  const [width, height] = size;
  if (width * height > MOST_PIXELS_AT_ONCE || hasLayers(items)) return rasterizeArea(items, area, size);
  const { data } = await withCanvas(items, area, size, async (canvas) =>
    canvas.getContext('2d').getImageData(0, 0, width, height),
  );
  return { data: Buffer.from(data.buffer, data.byteOffset, data.byteLength), width, height };
}

/** Whichever encoder made the pixels, the file says the same of them. Skia could state only multiples of 72 dpi. */
export async function encodePng(items: Item[], area: Rect, size: Pair, dpi: number): Promise<Buffer> {
  const perMetre = Math.round(dpi * INCHES_PER_METRE);
  const facts = [...pngChunk('sRGB', chunkData([], 0)), ...pngChunk('pHYs', chunkData([perMetre, perMetre], 1))];
  if (hasPhoto(items, area)) return deflatePixels(await photoPixels(items, area, size), facts);
  const filters = isFlat(items) ? 'none' : 'auto';
  const png = await withCanvas(items, area, size, (canvas) => canvas.toBuffer('png', { quality: 0, filters }));
  const chunks = pngChunks(png).filter(({ type }) => /^[A-Z]|tRNS/.test(type));
  return Buffer.concat([
    PNG_SIGNATURE,
    ...chunks.flatMap(({ type, whole }) => (type === 'IHDR' ? [whole, ...facts] : whole)),
  ]);
}
