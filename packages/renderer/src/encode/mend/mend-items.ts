import { multiply } from '../../geometry.ts';
import type { Item } from '../../paint/scene.ts';
import { someGroup } from '../../paint/scene-queries.ts';
import { closeSeams, type Target } from './close-seams.ts';
import { fillBleed, type Rasterize } from './fill-bleed.ts';

async function mendMasks(items: Item[], target: Target, rasterize: Rasterize): Promise<Item[]> {
  if (!someGroup(items, ({ mask }) => mask)) return items;
  return Promise.all(
    items.map(async (item) => {
      if (item.type !== 'group') return item;
      const inner = item.matrix ? { ...target, matrix: multiply(target.matrix, item.matrix) } : target;
      const mask = item.mask && (await mendItems(item.mask, inner, rasterize));
      return { ...item, mask, items: await mendMasks(item.items, inner, rasterize) };
    }),
  );
}

/** The same items with no seam, and no hole in the bleed. Nor have their masks any. */
export async function mendItems(items: Item[], target: Target, rasterize: Rasterize): Promise<Item[]> {
  return closeSeams(await fillBleed(await mendMasks(items, target, rasterize), target, rasterize), target);
}
