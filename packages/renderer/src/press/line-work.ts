// Line work is what a press must keep sharp and in register: text, rules, icons and small marks.
import { IDENTITY, type Matrix, multiply, type Pair, stretchOf } from '../geometry.ts';
import { recordPaint } from '../paint/draw/record-paint.ts';
import type { FillItem, Item, StrokeItem, TextItem } from '../paint/scene.ts';
import { byPath, edgesOf, pathBounds, sharedPath } from '../path-data.ts';
import type { Inks } from '../style/cmyk.ts';
import { alphaOf, BLACK, type Hex, inksOf, withAlpha, withInks } from '../style/color.ts';
import { mm } from '../style/length.ts';

export type Line = (FillItem | StrokeItem | TextItem) & { ink: Hex };

const BLACK_INK: Inks = [0, 0, 0, 100];
const THICKEST_RULE = mm(1.5);
const LARGEST_MARK = mm(6);

export const isBlackInk = (inks: Inks | undefined): boolean => String(inks) === String(BLACK_INK);

/** Twice a shape's area over its perimeter, which for a band is its width. Curves count as their control polygons. */
const thicknessOf = byPath((d) => {
  let [area, length] = [0, 0];
  let [start, at]: Pair<Pair> = [
    [0, 0],
    [0, 0],
  ];
  const lineTo = (to: Pair) => {
    area += at[0] * to[1] - to[0] * at[1];
    length += Math.hypot(to[0] - at[0], to[1] - at[1]);
    at = to;
  };
  const path = sharedPath(d.slice(1));
  // Holes must wind against their outline, to count as less.
  for (const [verb, ...numbers] of edgesOf(d[0] === '*' ? path.simplify('evenodd') : path)) {
    if (verb === 'moveTo') {
      lineTo(start);
      start = at = [numbers[0], numbers[1]];
    } else for (let i = 0; i + 1 < numbers.length; i += 2) lineTo(numbers.slice(i, i + 2) as Pair);
  }
  lineTo(start);
  return length && Math.abs(area) / length;
});

export const hasPlainInk = (item: Item): item is Line =>
  'ink' in item && typeof item.ink === 'string' && !(item.type === 'text' && item.shaping.typeface.color);

const isLettering = (item: Line): boolean => item.type === 'text' || Boolean(item.isIcon);

function isLineWork(item: Line, matrix: Matrix): boolean {
  if (item.type === 'text' || item.isIcon) return true;
  const scale = Math.max(...stretchOf(matrix));
  const { width, height } = pathBounds(item.d);
  if (item.type === 'stroke') return item.pen.width * scale <= THICKEST_RULE;
  if (Math.max(width, height) * scale <= LARGEST_MARK) return true;
  return thicknessOf((item.evenOdd ? '*' : ' ') + item.d) * scale <= THICKEST_RULE;
}

/**
 * Gives line work in one of `blacks` the black ink alone. Broad areas keep their colour: one ink would look grey there,
 * beside the black of a picture. Each `Draw` is recorded, since a page is painted more than once.
 */
export function inkLineWork(items: Item[], blacks: string[], outer = IDENTITY): Item[] {
  const isBlack = (color: Hex) => !inksOf(color) && blacks.includes(color.slice(0, 7));
  const inked = (color: Hex) => withInks(withAlpha(BLACK, alphaOf(color)), BLACK_INK);
  return items.map((item): Item => {
    if (item.type === 'group') {
      if (item.recolor) return { ...item, items: inkLineWork(item.items, []) };
      const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
      return { ...item, items: inkLineWork(item.items, blacks, matrix) };
    }
    if (item.type === 'draw') return { ...item, paint: recordPaint(item.paint) };
    if (item.type === 'image') {
      const tint = item.tint ?? item.picture.ink;
      if (tint && isBlack(tint)) return { ...item, tint: inked(tint) };
      return tint && inksOf(tint) ? { ...item, tint } : item;
    }
    return hasPlainInk(item) && isBlack(item.ink) && isLineWork(item, outer) ? { ...item, ink: inked(item.ink) } : item;
  });
}

/** Whether an item is better as a vector than as pixels. */
export function wantsLifting(item: Item, matrix: Matrix): item is Line {
  if (!hasPlainInk(item) || alphaOf(item.ink) < 1) return false;
  return isLettering(item) || (Boolean(inksOf(item.ink)) && isLineWork(item, matrix));
}
