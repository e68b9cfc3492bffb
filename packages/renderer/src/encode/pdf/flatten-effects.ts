// PDF has no filters, and Skia draws masks wrongly in it.
import { evenEdges, grow, type Matrix, multiply, perAxis, type Rect, stretchOf } from '../../geometry.ts';
import type { GroupItem, ImageItem, Item } from '../../paint/scene.ts';
import { UNSEEN } from '../../paint/scene.ts';
import { itemBounds } from '../../paint/scene-queries.ts';
import { BLACK } from '../../style/color.ts';
import { flatPicture, flatSize } from '../flat-picture.ts';
import { rasterizeArea } from '../rasterize.ts';
import { recolorItems } from './recolor-items.ts';

export const MASK_LABEL = 'A mask';
/** A blur with a deviation of this many pixels looks smooth, so a wider one needs no more of them. */
const ENOUGH_DEVIATION = 8;
const TRIAL_SIZE = 300;
/** Colours further apart than this differ, and only edges may: at most this share of the pixels. */
const [NEAR, MOST_APART] = [6, 0.01];

const areaOf = (items: Item[]): Rect => grow(itemBounds(items), evenEdges(2));
const dpiOf = (matrix: Matrix) => 300 * Math.max(...stretchOf(matrix));

const withoutText = (items: Item[]): Item[] =>
  items.flatMap((item): Item | [] =>
    item.type === 'group' ? { ...item, items: withoutText(item.items) } : item.type === 'text' ? [] : item,
  );

/** The words alone, to be found and copied where a picture shows them. */
const unseenText = (items: Item[]): Item[] =>
  items.flatMap((item): Item | [] => {
    if (item.type === 'text') return item.shaping.typeface.color ? [] : { ...item, ink: UNSEEN };
    return item.type === 'group' ? { type: 'group', matrix: item.matrix, items: unseenText(item.items) } : [];
  });

function asPicture(filtered: GroupItem, dpi: number): Item[] {
  const rect = areaOf([filtered]);
  const picture = flatPicture([filtered], rect, flatSize(rect, dpi), 'A filter');
  return [{ type: 'image', rect, picture }, ...unseenText(filtered.items)];
}

/** Whether two ways to paint something come to the same colours. The edges of letters would differ, so those are left out. */
async function paintAlike(one: Item[], other: Item[]): Promise<boolean> {
  const rect = areaOf(withoutText(one));
  const scale = TRIAL_SIZE / Math.max(rect.width, rect.height);
  const size = perAxis((axis) => Math.ceil((axis ? rect.height : rect.width) * scale));
  const paint = async (items: Item[]) => (await rasterizeArea(withoutText(items), rect, size)).data;
  const [a, b] = await Promise.all([paint(one), paint(other)]);
  let apart = 0;
  for (let at = 0; at < a.length; at += 4) {
    const step = (i: number) => Math.abs((a[i] as number) - (b[i] as number));
    if ((Math.max(step(at), step(at + 1), step(at + 2)) * (a[at + 3] as number)) / 255 > NEAR) apart++;
  }
  return apart <= size[0] * size[1] * MOST_APART;
}

/** Only between things that show through each other can the order of filtering and painting matter. */
const isOneThing = (items: Item[]): boolean =>
  items.length === 1 && items.every((item) => (item.type === 'group' ? !item.shadow && isOneThing(item.items) : true));

async function withoutFilter({ items, blur, recolor }: GroupItem, matrix: Matrix): Promise<Item[]> {
  const filtered: GroupItem = { type: 'group', items, blur, recolor };
  if (blur) return asPicture(filtered, Math.min(2 * dpiOf(matrix), (300 * ENOUGH_DEVIATION) / blur));
  const inner = await flattenEffects(items, matrix);
  if (!recolor) return inner;
  const small = multiply([1 / 8, 0, 0, 1 / 8, 0, 0], matrix);
  const isExact = isOneThing(inner) || (await paintAlike([filtered], recolorItems(inner, recolor, small)));
  return isExact ? recolorItems(inner, recolor, matrix) : asPicture(filtered, 2 * dpiOf(matrix));
}

/** It covers all that it masks: Skia would drop a picture that is out of sight, and the mask with it. */
function maskPicture(mask: Item[], masked: Item[], matrix: Matrix): ImageItem {
  const rect = areaOf(masked);
  const isSoft = mask.every((item) => item.type === 'fill' && typeof item.ink === 'object' && 'stops' in item.ink);
  const picture = flatPicture(mask, rect, flatSize(rect, dpiOf(matrix) * (isSoft ? 1 : 2)), MASK_LABEL);
  return { type: 'image', rect, picture: { ...picture, hash: `${picture.hash} mask` }, tint: BLACK };
}

/** The same look with no `blur` or `recolor`, and with one picture for each `mask`. `matrix` runs to pixels. */
export async function flattenEffects(items: Item[], outer: Matrix): Promise<Item[]> {
  const flat: Item[] = [];
  for (const item of items) {
    if (item.type !== 'group') {
      flat.push(item);
      continue;
    }
    const { blur: _, recolor: __, ...group } = item;
    const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const inner = await withoutFilter(item, matrix);
    flat.push({ ...group, items: inner, mask: item.mask && [maskPicture(item.mask, inner, matrix)] });
  }
  return flat;
}
