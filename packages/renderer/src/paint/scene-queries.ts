import { hashBytes } from '@deckle/core';
import { evenEdges, grow, type Matrix, multiply, type Rect, transformRect, unionOf } from '../geometry.ts';
import { pathBounds } from '../path-data.ts';
import type { Shadow } from '../style/nodes.ts';
import { installedFontsState } from '../text/fonts/fingerprint.ts';
import { hashPaint } from './draw/record-paint.ts';
import type { DrawItem, GroupItem, Item, Scene } from './scene.ts';

/** Calls `visit` for every item but the groups, with the transform that it is drawn under. Those of masks are among them. */
export function forEachLeaf(
  items: Item[],
  matrix: Matrix,
  visit: (item: Exclude<Item, GroupItem>, matrix: Matrix) => void,
): void {
  for (const item of items) {
    if (item.type !== 'group') visit(item, matrix);
    else {
      const inner = item.matrix ? multiply(matrix, item.matrix) : matrix;
      forEachLeaf(item.items, inner, visit);
      if (item.mask) forEachLeaf(item.mask, inner, visit);
    }
  }
}

/** Whether any group among the items, at any depth, passes a test. */
export const someGroup = (items: Item[], passes: (group: GroupItem) => unknown): boolean =>
  items.some((item) => item.type === 'group' && (passes(item) || someGroup(item.items, passes)));

/** A blur reaches three deviations, and its deviation is half of `blur`. */
export const shadowBounds = (rect: Rect, { x, y, blur }: Shadow): Rect =>
  grow({ ...rect, x: rect.x + x, y: rect.y + y }, evenEdges(blur * 1.5 + 2));

/** A rectangle that holds all that the items draw, perhaps with room to spare. */
export function itemBounds(items: Item[]): Rect {
  return unionOf(
    items.map((item): Rect => {
      if (item.type === 'fill') return pathBounds(item.d);
      if (item.type === 'stroke') return grow(pathBounds(item.d), evenEdges(item.pen.width * 2));
      if (item.type === 'text')
        return grow(
          { x: item.x, y: item.y - item.size, width: item.width, height: item.size },
          evenEdges(item.size * 0.75),
        );
      if (item.type === 'image') return item.rect;
      if (item.type === 'draw') return grow(item.rect, evenEdges(Math.max(item.rect.width, item.rect.height) / 2));
      const sharp = item.clip ? pathBounds(item.clip.d) : itemBounds(item.items);
      const inside = item.blur ? grow(sharp, evenEdges(item.blur * 3)) : sharp;
      const whole = item.shadow ? unionOf([inside, shadowBounds(inside, item.shadow)]) : inside;
      return item.matrix ? transformRect(whole, item.matrix) : whole;
    }),
  );
}

/** Marks, in a scene's JSON, a picture, an installed font or a `Draw`. */
const OUT_OF_SIGHT = /"picture":|"system":(?!false)|"type":"draw"/;

/**
 * A hash of all that decides a scene's pixels, the contents of its pictures and fonts among them. Undefined where some of
 * that is out of sight, in a `Draw` function that has no recording.
 */
export function hashScene(scene: Scene): string | undefined {
  // A replacer takes several times as long, and most scenes have nothing to replace.
  const plain = JSON.stringify(scene);
  if (!OUT_OF_SIGHT.test(plain)) return hashBytes(plain);
  let [isHashable, usesInstalled] = [true, false];
  const json = JSON.stringify(scene, function (this: DrawItem, key, value) {
    if (typeof value === 'function') {
      const hash = hashPaint(value, this.rect);
      isHashable &&= hash !== undefined;
      return hash;
    }
    if ((key === 'system' && value) || (key === 'picture' && value.fonts)) usesInstalled = true;
    return key === 'picture' ? value.hash : value;
  });
  return isHashable ? hashBytes(usesInstalled ? json + installedFontsState() : json) : undefined;
}
