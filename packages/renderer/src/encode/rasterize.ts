import { type Limits, limitError } from '@deckle/core';
import type { Canvas, Image } from 'skia-canvas';
import { decode, type Pixels } from '../assets/decode.ts';
import {
  largest,
  type Matrix,
  multiply,
  type Pair,
  perAxis,
  type Rect,
  stretchOf,
  transformRect,
  UNITS_PER_INCH,
} from '../geometry.ts';
import { type Item, isMaskedOrFiltered, type Scene } from '../paint/scene.ts';
import { someGroup } from '../paint/scene-queries.ts';
import { createCanvas, skia } from '../skia.ts';
import { drawItems, type Surface } from './draw-on-canvas.ts';
import { keptImage } from './kept-images.ts';
import { needsBoundedLayers } from './layer-bounds.ts';
import type { Target } from './mend/close-seams.ts';
import { mendItems } from './mend/mend-items.ts';
import { drawnSize, forEachPicture, type PictureUse, pictureKey, pixelSize, tintOf } from './picture-uses.ts';

/** In pixels. It bounds the memory that an absurd blur takes. */
const WIDEST_MARGIN = 1000;

/** An upright picture is moved to whole pixels, so that it is resampled only once and stays sharp. */
function snapped(use: PictureUse, matrix: Matrix): Rect | undefined {
  if (use.type !== 'image' || matrix[1] || matrix[2]) return undefined;
  const exact = transformRect(use.rect, matrix);
  const [x, y] = [Math.round(exact.x), Math.round(exact.y)];
  const [width, height] = [Math.round(exact.x + exact.width) - x, Math.round(exact.y + exact.height) - y];
  return width && height ? { x, y, width, height } : undefined;
}

function sizeFor(use: PictureUse, matrix: Matrix): Pair {
  const rect = snapped(use, matrix);
  return pixelSize(use.picture, rect ? [rect.width, rect.height] : drawnSize(use, matrix));
}

/** Skia resamples a picture unless its pixels fall on the canvas's own. */
function resamplerOf(use: PictureUse, matrix: Matrix): 'canvas' | undefined {
  const [rect, [width, height]] = [snapped(use, matrix), sizeFor(use, matrix)];
  return rect?.width === width && rect.height === height ? undefined : 'canvas';
}

const keyFor = (use: PictureUse, matrix: Matrix) =>
  `${pictureKey(use)} ${sizeFor(use, matrix)} ${resamplerOf(use, matrix)}`;

/** Gives a function that decodes each picture once for each size. */
function createDecoder(): Target['pixelsOf'] {
  const started = new Map<string, Promise<Pixels>>();
  return (use, matrix) => {
    const key = keyFor(use, matrix);
    if (!started.has(key))
      started.set(key, decode(use.picture, sizeFor(use, matrix), tintOf(use), resamplerOf(use, matrix)));
    return started.get(key) as Promise<Pixels>;
  };
}

async function pixelSurface(items: Item[], { matrix: root, pixelsOf }: Target, size: Pair): Promise<Surface> {
  const wanted = new Map<string, Promise<Pixels>>();
  forEachPicture(items, root, (use, matrix) => wanted.set(keyFor(use, matrix), pixelsOf(use, matrix)));
  const loaded = new Map<string, Pixels & { kept?: Image }>();
  await Promise.all(
    Array.from(wanted, async ([key, pixels]) =>
      loaded.set(key, { ...(await pixels), kept: await keptImage(await pixels) }),
    ),
  );
  const imageOf = (use: PictureUse, matrix: Matrix) => {
    const { data, width, height } = loaded.get(keyFor(use, matrix)) as Pixels;
    return new (skia().ImageData)(data, width, height);
  };
  return {
    size,
    boundsLayers: needsBoundedLayers(items, root, size[0] * size[1]),
    tileOf: imageOf,
    drawImage(ctx, item, matrix) {
      const image = imageOf(item, matrix);
      const rect = snapped(item, matrix);
      ctx.imageSmoothingQuality = 'high';
      if (!rect) {
        ctx.drawImage(image, item.rect.x, item.rect.y, item.rect.width, item.rect.height);
        return;
      }
      const [across, down] = [Math.sign(matrix[0]), Math.sign(matrix[3])];
      ctx.setTransform(
        across,
        0,
        0,
        down,
        rect.x + (across < 0 ? rect.width : 0),
        rect.y + (down < 0 ? rect.height : 0),
      );
      const isScaled = image.width !== rect.width || image.height !== rect.height;
      ctx.imageSmoothingEnabled = isScaled;
      if (isScaled) ctx.drawImage(image, 0, 0, rect.width, rect.height);
      else ctx.drawImage(loaded.get(keyFor(item, matrix))?.kept ?? image, 0, 0);
      ctx.imageSmoothingEnabled = true;
    },
  };
}

/** How far blurs reach, in the pixels that `matrix` runs to. */
function blurReach(items: Item[], outer: Matrix): number {
  return largest(items, (item) => {
    if (item.type !== 'group') return 0;
    const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const own = 3 * (item.blur ?? 0) * Math.max(...stretchOf(matrix));
    return own + blurReach([...item.items, ...(item.mask ?? [])], matrix);
  });
}

/** Draws the part of some items that lies in `area` onto a canvas, and hands that to `read`. */
export async function withCanvas<T>(
  items: Item[],
  area: Rect,
  size: Pair,
  read: (canvas: Canvas) => Promise<T>,
): Promise<T> {
  // The area is stretched, by less than a pixel, to fill the canvas: else its last row and column would be faint.
  const [across, down] = [size[0] / area.width, size[1] / area.height];
  // A blur takes in what lies outside the area, so that must be on the canvas too.
  const mayBlur = someGroup(items, isMaskedOrFiltered);
  const margin = mayBlur ? Math.min(WIDEST_MARGIN, Math.ceil(blurReach(items, [across, 0, 0, down, 0, 0]))) : 0;
  const padded = perAxis((axis) => size[axis] + 2 * margin);
  const matrix: Matrix = [across, 0, 0, down, margin - area.x * across, margin - area.y * down];
  const target: Target = { matrix, snap: snapped, pixelsOf: createDecoder() };
  const mended = await mendItems(items, target, rasterizeArea);
  const surface = await pixelSurface(mended, target, padded);
  const canvas = createCanvas(...size);
  const whole = margin ? createCanvas(...padded) : canvas;
  try {
    drawItems(whole.getContext('2d'), mended, matrix, surface);
    if (margin) canvas.getContext('2d').drawCanvas(whole, -margin, -margin);
    return await read(canvas);
  } finally {
    canvas.dispose();
    if (margin) whole.dispose();
  }
}

export async function rasterizeArea(items: Item[], area: Rect, size: Pair): Promise<Pixels> {
  return {
    data: await withCanvas(items, area, size, (canvas) => canvas.toBuffer('raw')),
    width: size[0],
    height: size[1],
  };
}

/** The pixels of a size in units at a resolution. */
export function rasterSize({ width, height }: Pick<Scene, 'width' | 'height'>, dpi: number, limits?: Limits): Pair {
  // The nudge keeps 37.5 units, after a sum in floating point, from rounding down.
  const size = perAxis((axis) => Math.max(1, Math.round(((axis ? height : width) * dpi) / UNITS_PER_INCH + 1e-9)));
  if (limits && size[0] * size[1] > limits.pixels)
    throw limitError('pixels', limits, `The picture would have ${size[0]} by ${size[1]} pixels`);
  return size;
}
