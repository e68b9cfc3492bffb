import type { Path2D } from 'skia-canvas';
import {
  cornersOf,
  evenEdges,
  grow,
  IDENTITY,
  type Matrix,
  multiply,
  type Rect,
  rectPath,
  transformRect,
} from '../geometry.ts';
import { byPath, parsePath, pathBounds } from '../path-data.ts';
import { outlineRun } from '../text/measure-run.ts';
import { tightBox } from './ink-box.ts';
import type { GroupItem, Item, Shape } from './scene.ts';
import { itemBounds } from './scene-queries.ts';

/** Less than this, in units, is a rounding error. */
const SLIVER = 0.05;

const areaOf = ({ d, evenOdd }: Shape, matrix: Matrix): Path2D =>
  parsePath(d)
    .transform(matrix)
    .simplify(evenOdd ? 'evenodd' : 'nonzero');

const nonzeroInside = byPath((d) => areaOf({ d }, IDENTITY));

/** The outline of an item's ink, or a rectangle round it where that is not known. */
function inkOf(item: Item): Shape {
  if (item.type === 'fill') return item;
  if (item.type === 'stroke') return { d: rectPath(grow(pathBounds(item.d), evenEdges(item.pen.width / 2))) };
  if (item.type === 'text' && !item.shaping.typeface.color)
    return { d: outlineRun(item.text, item.shaping, item.size, item.x, item.y) };
  return { d: rectPath(itemBounds([item])) };
}

/** Gives a test of whether items paint outside a shape. It errs towards yes for pictures, shadows and `Draw`. */
export function createPassingTest(shape: Shape, isConvex: boolean): (items: Item[]) => boolean {
  const inside = shape.evenOdd ? areaOf(shape, IDENTITY) : nonzeroInside(shape.d);
  const holds = (rect: Rect, matrix: Matrix) =>
    isConvex && cornersOf(transformRect(rect, matrix)).every((corner) => inside.contains(...corner));

  function passes(item: Item, outer: Matrix, clips: [Shape, Matrix][]): boolean {
    if (item.type === 'group' && !item.shadow && !item.blur) {
      const { items, clip, matrix: own }: GroupItem = item;
      const matrix = own ? multiply(outer, own) : outer;
      return items.some((child) => passes(child, matrix, clip ? [...clips, [clip, matrix]] : clips));
    }
    if (holds(itemBounds([item]), outer)) return false;
    // Text near a border is common, and its outline is slow to cut.
    if (item.type === 'text' && !item.shaping.typeface.color && holds(tightBox(item), outer)) return false;
    const seen = clips.reduce((left, clip) => left.intersect(areaOf(...clip)), areaOf(inkOf(item), outer));
    const { width, height } = seen.difference(inside).bounds;
    return Math.min(width, height) > SLIVER;
  }
  return (items) => items.some((item) => passes(item, IDENTITY, []));
}
