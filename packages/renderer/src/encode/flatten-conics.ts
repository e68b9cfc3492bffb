import { evenEdges, grow, rectPath } from '../geometry.ts';
import type { Item } from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { flatPicture, flatSize } from './flat-picture.ts';

/** Turns conic gradients into pictures. SVG has none, and Firefox paints those of a PDF pink. */
export function flattenConics(items: Item[], dpi: number): Item[] {
  return items.map((item): Item => {
    if (item.type === 'group')
      return { ...item, items: flattenConics(item.items, dpi), mask: item.mask && flattenConics(item.mask, dpi) };
    if (!('ink' in item) || typeof item.ink === 'string' || item.ink.type !== 'conic') return item;
    const rect = grow(itemBounds([item]), evenEdges(2));
    const filled: Item = { type: 'fill', d: rectPath(rect), ink: item.ink };
    const picture = flatPicture([filled], rect, flatSize(rect, dpi), 'A conic gradient');
    if (item.type !== 'fill') return { ...item, ink: { type: 'pattern', picture, rect, repeat: [true, true] } };
    return { type: 'group', clip: { d: item.d, evenOdd: item.evenOdd }, items: [{ type: 'image', picture, rect }] };
  });
}
