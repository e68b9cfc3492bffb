import { type Drawing, sceneOf } from '../drawing.ts';
import { IDENTITY, type Matrix, multiply } from '../geometry.ts';
import type { Item } from '../paint/scene.ts';
import { scratchContext } from '../skia.ts';
import { withStandIns } from './stand-in-text.ts';

/** The data of every path and clip, by its kind and its transform. */
function listPaths(items: Item[], outer: Matrix = IDENTITY, found = new Map<string, Set<string>>()) {
  for (const item of items) {
    const matrix = item.type === 'group' && item.matrix ? multiply(outer, item.matrix) : outer;
    const d = item.type === 'group' ? item.clip?.d : 'd' in item && item.d;
    const key = `${item.type} ${matrix}`;
    if (d) found.set(key, (found.get(key) ?? new Set<string>()).add(d));
    if (item.type === 'group') listPaths(item.items, matrix, found);
  }
  return found;
}

/** The glyphs that a drawing paints as paths, each with its bar code: all that differs when it is painted with those. */
export function findOutlines(drawing: Drawing): Map<string, string> {
  // With any bleed, since the scene without is kept from the layout. Glyphs are in their own box's coordinates.
  const paint = () => listPaths(sceneOf(drawing, 1).items);
  const [real, coded] = [paint(), withStandIns(scratchContext(), paint)];
  const without = (some: Set<string>, others: Set<string>) => [...some].filter((d) => !others.has(d));
  return new Map(
    [...real].flatMap(([key, paths]) => {
      const twins = coded.get(key) ?? paths;
      const [glyphs, bars] = [without(paths, twins), without(twins, paths)];
      return glyphs.length === bars.length ? glyphs.map((d, index) => [d, bars[index] as string] as const) : [];
    }),
  );
}
