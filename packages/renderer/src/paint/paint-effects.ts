import type { Pictures } from '../assets/picture.ts';
import { evenEdges, grow, type Pair, rectPath, unionOf } from '../geometry.ts';
import type { Fill, Filter } from '../style/nodes.ts';
import { inkFor, isInvisible } from './inks.ts';
import { type Bleed, paintPicture } from './paint-picture.ts';
import type { GroupItem, Item } from './scene.ts';
import { itemBounds } from './scene-queries.ts';

/** Keeps the soft edge of a mask clear of what it is meant to leave whole. */
const MARGIN = 10;

/** A group for each step of a filter, the first innermost. Changes of colour that follow each other share one. */
export function withFilters(inner: GroupItem, filters: Filter[]): GroupItem {
  let group = inner;
  for (const { recolor, ...step } of filters) {
    if (recolor && group.recolor) group.recolor.push(recolor);
    else group = { type: 'group', ...(recolor ? { recolor: [recolor] } : step), items: [group] };
  }
  return group;
}

/** A paint as the mask of some items. Unless it is one picture, it runs on past the box, as far as they do. */
export function paintMask(paint: Fill, masked: Item[], size: Pair, bleed: Bleed, pictures: Pictures): Item[] {
  const ink = inkFor(paint, size, pictures);
  if (isInvisible(ink)) return [];
  if (typeof ink === 'object' && ink.type === 'pattern' && !ink.repeat.includes(true))
    return paintPicture(ink.picture, ink.rect, size, bleed);
  const all = unionOf([itemBounds(masked), { x: 0, y: 0, width: size[0], height: size[1] }]);
  return [{ type: 'fill', d: rectPath(grow(all, evenEdges(MARGIN))), ink }];
}
