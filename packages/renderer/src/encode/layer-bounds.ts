// Skia makes a layer as large as its clip, so each shadow on a board costs as much as the whole board.
import { evenEdges, grow, type Matrix, multiply, type Rect, transformRect } from '../geometry.ts';
import { type GroupItem, type Item, isLayer, isMaskedOrFiltered } from '../paint/scene.ts';
import { itemBounds, someGroup } from '../paint/scene-queries.ts';
import { pathBounds } from '../path-data.ts';

/**
 * So many take about a minute. With fewer, layers stay unbounded, since under a rounded clip a bound changes how Skia rounds
 * colours, and users have baselines.
 */
const MOST_LAYER_PIXELS = 2e9;

/** The pixels of all the layers among some items, where `room` are left by the clips round them. */
function layerPixels(items: Item[], outer: Matrix, room: number): number {
  let total = 0;
  for (const item of items) {
    if (item.type !== 'group') continue;
    const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const clip = item.clip && transformRect(pathBounds(item.clip.d), matrix);
    if (isLayer(item) && !isMaskedOrFiltered(item)) total += room;
    total += layerPixels(item.items, matrix, clip ? Math.min(room, clip.width * clip.height) : room);
  }
  return total;
}

/** A card has fewer, and is spared the count. */
const FEWEST_PIXELS = 4e6;

export const needsBoundedLayers = (items: Item[], matrix: Matrix, pixels: number): boolean =>
  pixels > FEWEST_PIXELS && layerPixels(items, matrix, pixels) > MOST_LAYER_PIXELS;

/** Holds all of a layer, with room for sharp corners and flourishes. Undefined if a `Draw` in it may paint anywhere. */
export function layerBounds(group: GroupItem, outer: Matrix): Rect | undefined {
  if (someGroup([group], ({ items }) => items.some(({ type }) => type === 'draw'))) return undefined;
  const rect = transformRect(itemBounds([group]), outer);
  return grow(rect, evenEdges(Math.min(rect.width, rect.height) / 2));
}
