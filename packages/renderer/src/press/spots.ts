import { deflateSync } from 'node:zlib';
import { IDENTITY, type Matrix, multiply, type Rect, transformRect } from '../geometry.ts';
import { isOpaque } from '../paint/inks.ts';
import type { GroupItem, Item } from '../paint/scene.ts';
import { itemBounds, someGroup } from '../paint/scene-queries.ts';
import { alphaOf, BLACK } from '../style/color.ts';
import { type Grid, paintWindow, windowOn } from './coverage.ts';
import { hasPlainInk } from './line-work.ts';
import { type Vector, vectorsOf } from './vectors.ts';

/** A shape that only pixels can give: one bit each, row by row, deflated. */
export interface Stencil {
  rect: Rect;
  size: [number, number];
  data: Buffer;
}

/** A plate is foil or varnish, which is there or is not. So it has shapes, and no tones. */
export type Spots = Map<string, (Vector | Stencil)[]>;

const HALF = 0.5;
const MOST_STENCIL_PIXELS = 16e6;

/** Without what a plate ignores: a shadow, a change of colour, or opacity. */
const bare = (item: Item): Item =>
  item.type === 'group'
    ? { ...item, shadow: undefined, opacity: 1, blend: undefined, recolor: undefined, items: item.items.map(bare) }
    : item;

async function stencilOf(item: Item, bounds: Rect, page: Grid): Promise<Stencil | undefined> {
  const seen = windowOn(page, bounds);
  if (!seen.width || !seen.height) return undefined;
  // An edge without smoothing needs finer pixels.
  const finer = seen.width * seen.height * 4 > MOST_STENCIL_PIXELS ? 1 : 2;
  const grid: Grid = {
    size: [page.size[0] * finer, page.size[1] * finer],
    scale: [page.scale[0] * finer, page.scale[1] * finer],
  };
  const window = windowOn(grid, bounds);
  const { width, height } = window;
  const stride = Math.ceil(width / 8);
  const bits = Buffer.alloc(stride * height);
  const rows = Math.ceil(MOST_STENCIL_PIXELS / width);
  for (let top = 0; top < height; top += rows) {
    const band = { ...window, y: window.y + top, height: Math.min(rows, height - top) };
    const pixels = await paintWindow([item], grid, band);
    for (let y = 0; y < band.height; y++)
      for (let x = 0; x < width; x++) {
        const at = (top + y) * stride + (x >> 3);
        if ((pixels[(y * width + x) * 4 + 3] as number) >= 255 * HALF)
          bits[at] = (bits[at] as number) | (128 >> (x & 7));
      }
  }
  const rect = transformRect(window, [1 / grid.scale[0], 0, 0, 1 / grid.scale[1], 0, 0]);
  return { rect, size: [width, height], data: deflateSync(bits) };
}

/** The shapes of each plate: paths where a node has them, and else the pixels that are at least half opaque. */
export async function findSpots(page: Item[], grid: Grid): Promise<Spots> {
  const spots: Spots = new Map();

  async function add(name: string, item: Item, groups: GroupItem[], matrix: Matrix): Promise<void> {
    const isSoft = groups.some(({ mask, blur }) => mask || blur);
    const shapes = spots.get(name) ?? [];
    spots.set(name, shapes);
    if (item.type === 'group' && !isSoft && !item.mask && !item.blur) {
      const inner = item.matrix ? multiply(matrix, item.matrix) : matrix;
      for (const child of item.items) await add(name, child, [...groups, item], inner);
    } else if (!isSoft && hasPlainInk(item)) {
      // Text that is all but clear is there only to be searched.
      if (alphaOf(item.ink) > 0.01) shapes.push(...vectorsOf(item, groups, matrix));
    } else if (!isSoft && 'ink' in item && typeof item.ink !== 'string' && isOpaque(item.ink)) {
      shapes.push(...vectorsOf({ ...item, ink: BLACK }, groups, matrix));
    } else {
      const placed = bare(groups.reduceRight<Item>((inner, group) => ({ ...group, items: [inner] }), item));
      const stencil = await stencilOf(placed, itemBounds([placed]), grid);
      if (stencil) shapes.push(stencil);
    }
  }

  async function search(items: Item[], groups: GroupItem[], outer: Matrix): Promise<void> {
    for (const item of items) {
      if (item.type !== 'group') continue;
      if (item.spot) await add(item.spot.name, { ...item, items: item.spot.shape ?? item.items }, groups, outer);
      await search(item.items, [...groups, item], item.matrix ? multiply(outer, item.matrix) : outer);
    }
  }
  if (someGroup(page, ({ spot }) => spot)) await search(page, [], IDENTITY);
  return spots;
}
