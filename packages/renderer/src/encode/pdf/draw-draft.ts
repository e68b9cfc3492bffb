import { breathe, lazy } from '@deckle/core';
import type { Image } from 'skia-canvas';
import { resizeSvg } from '../../assets/read-svg.ts';
import { vectorSource } from '../../assets/vector-art.ts';
import { IDENTITY, type Pair, perAxis, UNITS_PER_INCH } from '../../geometry.ts';
import { type GroupItem, type ImageItem, type Item, isMaskedOrFiltered, type Scene } from '../../paint/scene.ts';
import { someGroup } from '../../paint/scene-queries.ts';
import { createCanvas, skia } from '../../skia.ts';
import { drawItems, type Surface } from '../draw-on-canvas.ts';
import { embedPicture } from '../embed-picture.ts';
import { flattenConics } from '../flatten-conics.ts';
import { imagesInSight } from '../images-in-sight.ts';
import { mendForVector } from '../mend/mend-vector.ts';
import { forEachPicture, largestUses, type PictureUse, pictureKey, tintOf } from '../picture-uses.ts';
import { shadowPicture } from '../shadow-picture.ts';
import { type Replacement, STAND_IN_MARK, STAND_IN_WIDTH } from './copy-draft.ts';
import { flattenEffects, MASK_LABEL } from './flatten-effects.ts';
import type { PictureObjects } from './picture-objects.ts';

export const POINTS = 72 / UNITS_PER_INCH;

/** Skia would decode, hold and deflate every picture. It gets a tiny numbered one instead, which `copyDraft` replaces. */
function standIn(index: number): Image {
  const rgb = Buffer.concat([STAND_IN_MARK, Buffer.alloc(3)]);
  rgb.writeUIntBE(index, STAND_IN_MARK.length, 3);
  const canvas = createCanvas(STAND_IN_WIDTH, 1);
  const ctx = canvas.getContext('2d');
  for (let x = 0; x < STAND_IN_WIDTH; x++) {
    ctx.fillStyle = `#${rgb.toString('hex', x * 3, x * 3 + 3)}`;
    ctx.fillRect(x, 0, 1, 1);
  }
  const image = new (skia().Image)(canvas.toBufferSync('png'));
  canvas.dispose();
  return image;
}

function findShadows(items: Item[], dpi: number, shadows = new Map<GroupItem, ImageItem>()) {
  for (const item of items) {
    if (item.type !== 'group') continue;
    if (item.shadow && !shadows.has(item)) shadows.set(item, shadowPicture(item, item.shadow, dpi));
    findShadows(item.items, dpi, shadows);
  }
  return shadows;
}

async function preparePictures(pages: Scene[], dpi: number, objects: PictureObjects) {
  const items = pages.flatMap((page) => page.items);
  const shadows = findShadows(items, dpi);
  const uses = largestUses(items, dpi);
  for (const use of shadows.values()) uses.set(pictureKey(use), { use, size: use.picture.whole });
  const kinds = new Set<string>();
  forEachPicture([...items, ...shadows.values()], IDENTITY, (use) => kinds.add(`${use.type} ${pictureKey(use)}`));

  const images = new Map<string, Image>();
  const replacements: Replacement[] = [];
  const seen = lazy(() => new Set(pages.flatMap((page) => imagesInSight(page, shadows).map(pictureKey))));
  for (const [key, { use, size }] of uses) {
    const { picture } = use;
    await breathe();
    if (kinds.has(`pattern ${key}`))
      images.set(`pattern ${key}`, new (skia().Image)((await embedPicture(use, size)).bytes));
    if (!kinds.has(`image ${key}`)) continue;
    const vector = picture.format === 'svg' ? await vectorSource(picture, tintOf(use)) : undefined;
    // Skia rounds an SVG's own size, so it is given a large, whole one.
    const large = perAxis((axis) => Math.ceil((picture.whole[axis] * 1000) / Math.max(...picture.whole)));
    const replacement = {
      label: picture.label,
      isMask: picture.label === MASK_LABEL,
      place: () => objects.place(use, size),
      isSeen: () => seen().has(key),
    };
    images.set(
      `image ${key}`,
      vector ? new (skia().Image)(resizeSvg(vector, large)) : standIn(replacements.push(replacement) - 1),
    );
  }
  const imageOf = (use: PictureUse) => images.get(`${use.type} ${pictureKey(use)}`) as Image;
  const surface: Omit<Surface, 'size'> = {
    tileOf: imageOf,
    isPdf: true,
    shadowOf: (group) => shadows.get(group),
    drawImage: (ctx, item) => ctx.drawImage(imageOf(item), item.rect.x, item.rect.y, item.rect.width, item.rect.height),
  };
  return { surface, images, replacements };
}

/** Has Skia draw a PDF with a page for each scene. */
export async function drawDraft(
  scenes: Scene[],
  dpi: number,
  objects: PictureObjects,
): Promise<{ draft: Buffer; replacements: Replacement[] }> {
  const pages: Scene[] = [];
  const scale = dpi / UNITS_PER_INCH;
  for (const { width, height, items } of scenes) {
    const mended = flattenConics(await mendForVector(items), dpi);
    const hasEffects = someGroup(mended, isMaskedOrFiltered);
    pages.push({
      width,
      height,
      items: hasEffects ? await flattenEffects(mended, [scale, 0, 0, scale, 0, 0]) : mended,
    });
  }
  const { surface, images, replacements } = await preparePictures(pages, dpi, objects);
  const canvas = createCanvas(1, 1);
  try {
    for (const page of pages) {
      await breathe();
      // Skia's pages are whole points. The drawing sits at the bottom left, which stays put when the page is cut to size.
      const exact: Pair = [page.width * POINTS, page.height * POINTS];
      const size = perAxis((axis) => Math.ceil(exact[axis] - 1e-6));
      drawItems(canvas.newPage(...size), page.items, [POINTS, 0, 0, POINTS, 0, size[1] - exact[1]], {
        ...surface,
        size,
      });
    }
    // Below quality 1 Skia turns pictures into JPEG. The density is that of whatever it has to rasterise.
    const draft = await canvas.toBuffer('pdf', { quality: 1, density: Math.max(1, Math.ceil(dpi / 72)) });
    return { draft, replacements };
  } finally {
    canvas.dispose();
    for (const image of images.values()) image.dispose();
  }
}
