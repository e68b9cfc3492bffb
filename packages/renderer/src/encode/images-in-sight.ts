import type { Path2D } from 'skia-canvas';
import { IDENTITY, type Matrix, multiply, rectPath } from '../geometry.ts';
import type { GroupItem, ImageItem, Item, Scene, Shape } from '../paint/scene.ts';
import { parsePath } from '../path-data.ts';

/** Less than this, in units, is a rounding error. */
const SLIVER = 0.5;

/** The pictures of which some part lies on the page and inside every clip. `shadows` are drawn before their groups. */
export function imagesInSight({ width, height, items }: Scene, shadows: Map<GroupItem, ImageItem>): ImageItem[] {
  const cut = (window: Path2D, { d, evenOdd }: Shape, matrix: Matrix) =>
    window.intersect(
      parsePath(d)
        .simplify(evenOdd ? 'evenodd' : 'nonzero')
        .transform(matrix),
    );

  function within(window: Path2D, item: Item, outer: Matrix): ImageItem[] {
    if (item.type === 'image') {
      const { bounds } = cut(window, { d: rectPath(item.rect) }, outer);
      return Math.min(bounds.width, bounds.height) > SLIVER ? [item] : [];
    }
    if (item.type !== 'group' || (item.opacity ?? 1) < 1 / 255) return [];
    const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const inner = item.clip ? cut(window, item.clip, matrix) : window;
    const shadow = shadows.get(item);
    return [
      ...(shadow ? within(window, shadow, matrix) : []),
      ...(item.mask ?? []).flatMap((child) => within(inner, child, matrix)),
      ...item.items.flatMap((child) => within(inner, child, matrix)),
    ];
  }
  return within(parsePath(rectPath({ x: 0, y: 0, width, height })), { type: 'group', items }, IDENTITY);
}
