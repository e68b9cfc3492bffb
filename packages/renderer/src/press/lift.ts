// Takes line work out of a page's picture, to be drawn above it as vectors. Only what nothing lies over can be lifted.
import { rasterSize } from '../encode/rasterize.ts';
import {
  evenEdges,
  grow,
  IDENTITY,
  type Matrix,
  multiply,
  type Rect,
  rectPath,
  transformRect,
  translation,
} from '../geometry.ts';
import { type GroupItem, type Item, isLayer, type Scene } from '../paint/scene.ts';
import { itemBounds, someGroup } from '../paint/scene-queries.ts';
import { alphaOf, inksOf, TRANSPARENT } from '../style/color.ts';
import { Cover, gridOf } from './coverage.ts';
import { isBlackInk, type Line, wantsLifting } from './line-work.ts';
import { type Vector, vectorsOf, within } from './vectors.ts';

/** The most pixels that a page is tried at. */
const TRIAL_PIXELS = 9e6;

const NO_SHADOW = { x: 0, y: 0, blur: 0, color: TRANSPARENT };

/** A group's shadow without the group, in its own coordinates. */
function shadowOf({ items, clip, shadow }: GroupItem): Item | undefined {
  if (!shadow) return undefined;
  const mask: Item[] = [{ type: 'group', clip, items }];
  const d = rectPath(grow(itemBounds(mask), evenEdges(2)));
  const shape: Item = { type: 'group', mask, items: [{ type: 'fill', d, ink: shadow.color }] };
  const blurred: Item = shadow.blur ? { type: 'group', blur: shadow.blur / 2, items: [shape] } : shape;
  return { type: 'group', matrix: translation(shadow.x, shadow.y), items: [blurred] };
}

/** Whether what is in a group reaches the page as it is. */
const isPlain = (group: GroupItem): boolean => !isLayer({ ...group, shadow: undefined });

/** Black stays black under such a layer. */
const onlyDarkens = (item: Item) => item.type === 'group' && (item.blend === 'multiply' || item.blend === 'darken');

const onPage = (item: Item, matrix: Matrix): Rect => transformRect(itemBounds([item]), matrix);

/** The items that stay in the picture, and the vectors in the order of painting. */
export async function liftLineWork(scene: Scene): Promise<{ items: Item[]; vectors: Vector[] }> {
  const dpi = 300 * Math.min(1, Math.sqrt(TRIAL_PIXELS / (scene.width * scene.height)));
  const grid = gridOf(scene, rasterSize(scene, dpi));
  const [cover, shade] = [new Cover(grid), new Cover(grid)];
  const vectors: Vector[] = [];

  async function lift(line: Line, groups: GroupItem[], matrix: Matrix): Promise<boolean> {
    const own = vectorsOf(line, groups, matrix);
    for (const vector of own)
      if ((await cover.hides(vector)) || (!isBlackInk(inksOf(line.ink)) && (await shade.hides(vector)))) return false;
    vectors.push(...own.reverse());
    return true;
  }

  async function enter(group: GroupItem, groups: GroupItem[], outer: Matrix): Promise<Item[]> {
    const matrix = group.matrix ? multiply(outer, group.matrix) : outer;
    const before = vectors.length;
    const items = await sift(group.items, [...groups, group], matrix);
    const own = shadowOf(group);
    const shadow: Item | undefined = own && { type: 'group', matrix: group.matrix, items: [own] };
    if (shadow) cover.add({ item: within(groups, shadow), bounds: onPage(shadow, outer) });
    if (vectors.length === before) return [group];
    // What has been lifted still casts its shadow. A group with blends stays a layer, so that they see no more than before.
    const hasBlends = shadow && someGroup(items, ({ blend = 'normal' }) => blend !== 'normal');
    if (shadow) return [shadow, { ...group, items, shadow: hasBlends ? NO_SHADOW : undefined }];
    return [{ ...group, items }];
  }

  async function sift(items: Item[], groups: GroupItem[], matrix: Matrix): Promise<Item[]> {
    const kept: Item[] = [];
    for (const item of items.toReversed()) {
      if (item.type === 'group' && isPlain(item)) kept.push(...(await enter(item, groups, matrix)).reverse());
      else if (!wantsLifting(item, matrix) || !(await lift(item, groups, matrix))) {
        kept.push(item);
        if ('ink' in item && typeof item.ink === 'string' && alphaOf(item.ink) < 0.01) continue;
        const seen = item.type === 'group' ? { ...item, blend: undefined } : item;
        (onlyDarkens(item) ? shade : cover).add({ item: within(groups, seen), bounds: onPage(item, matrix) });
      }
    }
    return kept.reverse();
  }

  const items = await sift(scene.items, [], IDENTITY);
  return { items, vectors: vectors.reverse() };
}
