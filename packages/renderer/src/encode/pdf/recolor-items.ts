import { evenEdges, grow, type Matrix, multiply, perAxis, stretchOf } from '../../geometry.ts';
import type { ImageItem, Ink, Item } from '../../paint/scene.ts';
import { itemBounds } from '../../paint/scene-queries.ts';
import { alphaOf, channelsOf, type Hex, withAlpha } from '../../style/color.ts';
import { type ColorFilter, filterColor } from '../../style/color-filter.ts';
import type { Stop } from '../../style/nodes.ts';
import { flatPicture, flatSize } from '../flat-picture.ts';
import { drawnSize, type PictureUse, pixelSize } from '../picture-uses.ts';

/** A channel may reach its limit between two stops, so more are put in. */
const STEPS = 16;

function between(from: Stop, to: Stop, share: number): Stop {
  const part = (a: number, b: number) => a + (b - a) * share;
  const ends = channelsOf(to.color);
  const bytes = channelsOf(from.color).map((channel, index) => Math.round(part(channel, ends[index] as number)));
  const color: Hex = `#${Buffer.from(bytes).toString('hex')}`;
  return { at: part(from.at, to.at), color: withAlpha(color, part(alphaOf(from.color), alphaOf(to.color))) };
}

function recolorStops(stops: Stop[], recolor: ColorFilter[]): Stop[] {
  return stops
    .flatMap((stop, index) => {
      const next = stops[index + 1];
      if (!next || next.at === stop.at) return stop;
      return Array.from({ length: STEPS }, (_, step) => between(stop, next, step / STEPS));
    })
    .map(({ at, color }) => ({ at, color: filterColor(color, recolor) }));
}

function recolorPicture<Use extends PictureUse>(use: Use, recolor: ColorFilter[], matrix: Matrix): Use {
  const { picture } = use;
  const rect = { ...use.rect, x: 0, y: 0 };
  const drawn = drawnSize(use, matrix);
  const size = pixelSize(
    picture,
    perAxis((axis) => drawn[axis] * 2),
  );
  const items: Item[] = [{ type: 'group', recolor, items: [{ type: 'image', picture, rect }] }];
  const { opaque, lossy, label } = picture;
  return { ...use, picture: { ...flatPicture(items, rect, size, label), opaque, lossy } };
}

function recolorInk(ink: Ink, recolor: ColorFilter[], matrix: Matrix): Ink {
  if (typeof ink === 'string') return filterColor(ink, recolor);
  if (ink.type === 'pattern') return recolorPicture(ink, recolor, matrix);
  return { ...ink, stops: recolorStops(ink.stops, recolor) };
}

/** For what has colours that only its pixels tell. */
function recolorPixels(item: Item, recolor: ColorFilter[], matrix: Matrix): ImageItem {
  const rect = grow(itemBounds([item]), evenEdges(1));
  const size = flatSize(rect, 600 * Math.max(...stretchOf(matrix)));
  return {
    type: 'image',
    rect,
    picture: flatPicture([{ type: 'group', recolor, items: [item] }], rect, size, 'A filter'),
  };
}

/**
 * Changes the colours of each item, so that shapes and text stay what they are. That is the same as changing their pixels,
 * unless things blend, or show through each other where a channel reaches its limit. `matrix` runs to pixels.
 */
export function recolorItems(items: Item[], recolor: ColorFilter[], matrix: Matrix): Item[] {
  return items.map((item): Item => {
    if (item.type === 'group') {
      const shadow = item.shadow && { ...item.shadow, color: filterColor(item.shadow.color, recolor) };
      const inner = item.matrix ? multiply(matrix, item.matrix) : matrix;
      return { ...item, shadow, items: recolorItems(item.items, recolor, inner) };
    }
    if (item.type === 'image')
      return item.tint ? { ...item, tint: filterColor(item.tint, recolor) } : recolorPicture(item, recolor, matrix);
    if (item.type === 'draw' || (item.type === 'text' && item.shaping.typeface.color))
      return recolorPixels(item, recolor, matrix);
    return { ...item, ink: recolorInk(item.ink, recolor, matrix) };
  });
}
