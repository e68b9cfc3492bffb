import type { Picture } from '../assets/picture.ts';
import { type Matrix, type Pair, perAxis, stretchOf } from '../geometry.ts';
import type { ImageItem, Item, PatternInk } from '../paint/scene.ts';
import { forEachLeaf } from '../paint/scene-queries.ts';

export type PictureUse = ImageItem | PatternInk;

export const tintOf = (use: PictureUse) => (use.type === 'image' ? use.tint : undefined);

/** Art with non-scaling strokes is another picture at each size. */
function asDrawn(use: PictureUse): PictureUse {
  const { picture, rect } = use;
  if (!picture.fixedStrokes || picture.drawnAt) return use;
  const drawnAt = perAxis((axis) => Math.max(1, Math.round(axis ? rect.height : rect.width)));
  return { ...use, picture: { ...picture, drawnAt, hash: `${picture.hash} ${drawnAt}` } };
}

export const pictureKey = (use: PictureUse): string => `${asDrawn(use).picture.hash} ${tintOf(use)}`;

export function forEachPicture(items: Item[], matrix: Matrix, visit: (use: PictureUse, matrix: Matrix) => void): void {
  forEachLeaf(items, matrix, (item, inner) => {
    if (item.type === 'image') visit(asDrawn(item), inner);
    else if (item.type !== 'draw' && typeof item.ink === 'object' && item.ink.type === 'pattern')
      visit(asDrawn(item.ink), inner);
  });
}

/** The size at which a picture is drawn, under a transform. */
export function drawnSize({ rect }: PictureUse, matrix: Matrix): Pair {
  const [across, down] = stretchOf(matrix);
  return [rect.width * across, rect.height * down];
}

/** SVG art is never rasterised larger than this. It could be asked for at any size, most of it out of sight. */
const MOST_SVG_PIXELS = 64e6;
const LONGEST_SVG_SIDE = 32_000;

/** The pixels to decode for a wanted size. A bitmap is never enlarged: that is left to whatever draws it. */
export function pixelSize({ format, whole }: Picture, wanted: Pair): Pair {
  const scale = Math.min(
    1,
    Math.sqrt(MOST_SVG_PIXELS / (wanted[0] * wanted[1])),
    LONGEST_SVG_SIDE / Math.max(...wanted),
  );
  return perAxis((axis) =>
    Math.max(1, Math.round(format === 'svg' ? wanted[axis] * scale : Math.min(wanted[axis], whole[axis]))),
  );
}

/** Each picture of a document once, with the most pixels that any use of it needs. */
export function largestUses(items: Item[], dpi: number): Map<string, { use: PictureUse; size: Pair }> {
  const largest = new Map<string, { use: PictureUse; size: Pair }>();
  forEachPicture(items, [dpi / 300, 0, 0, dpi / 300, 0, 0], (use, matrix) => {
    const [drawn, before] = [drawnSize(use, matrix), largest.get(pictureKey(use))?.size];
    largest.set(pictureKey(use), { use, size: perAxis((axis) => Math.max(drawn[axis], before?.[axis] ?? 0)) });
  });
  for (const entry of largest.values()) {
    const { picture } = entry.use;
    // Up to twice the print resolution is kept as it is, and SVG that must be rasterised gets that much.
    const doubled = perAxis((axis) => entry.size[axis] * 2);
    const scale = Math.max(entry.size[0] / picture.whole[0], entry.size[1] / picture.whole[1]);
    const kept = perAxis((axis) => picture.whole[axis] * (scale >= 0.5 ? 1 : scale));
    entry.size = pixelSize(picture, picture.format === 'svg' ? doubled : kept);
  }
  return largest;
}
