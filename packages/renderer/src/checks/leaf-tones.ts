import { evenEdges, grow, invert, overlaps, type Rect, transformRect } from '../geometry.ts';
import { looseBox, tightBox } from '../paint/ink-box.ts';
import type { Ink } from '../paint/scene.ts';
import { isMaskedOrFiltered } from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { pathBounds } from '../path-data.ts';
import { alphaOf, channelsOf, type Hex } from '../style/color.ts';
import type { Fill } from '../style/nodes.ts';
import { ANY_TONE, eitherTone, faded, flatTone, type Tone } from './contrast.ts';
import { pictureTone } from './picture-tones.ts';
import { coverOf, edgeCrosses, polygonOf } from './polygons.ts';
import { type Leaf, type Level, levelsOf } from './survey.ts';

const colorTone = (color: Hex) => flatTone(channelsOf(color), alphaOf(color));

/** The tone of a paint, wherever it lies. */
export function paintTone(paint: Fill | Ink): Tone {
  if (typeof paint === 'string') return colorTone(paint);
  return 'stops' in paint ? paint.stops.map(({ color }) => colorTone(color)).reduce(eitherTone) : ANY_TONE;
}

function ownBounds({ item }: Leaf): Rect {
  if (item.type === 'text') return looseBox(item);
  if (item.type === 'fill') return pathBounds(item.d);
  return item.type === 'stroke' ? grow(pathBounds(item.d), evenEdges(item.pen.width)) : itemBounds([item]);
}

const bounds = new WeakMap<Leaf, Rect>();

/** Holds all that a leaf paints, from the root's top left. */
export function leafBounds(leaf: Leaf): Rect {
  const found = bounds.get(leaf) ?? transformRect(ownBounds(leaf), leaf.level.matrix);
  bounds.set(leaf, found);
  return found;
}

function ownCover({ item }: Leaf, rect: Rect): ReturnType<typeof coverOf> {
  if (item.type === 'fill') return coverOf(item, rect);
  if (item.type === 'text') return overlaps(tightBox(item), rect) ? 'part' : 'none';
  if (item.type === 'stroke')
    return edgeCrosses(polygonOf(item.d).rings, grow(rect, evenEdges(item.pen.width))) ? 'part' : 'none';
  return item.type === 'image' && holds(item.rect, rect) ? 'all' : 'part';
}

const holds = (outer: Rect, { x, y, width, height }: Rect) =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;

async function ownTone({ item }: Leaf, rect: Rect): Promise<Tone> {
  if (item.type === 'draw') return ANY_TONE;
  if (item.type === 'text' && item.shaping.typeface.color) return ANY_TONE;
  if (item.type !== 'image') {
    const { ink } = item;
    if (typeof ink === 'string' || ink.type !== 'pattern') return paintTone(ink);
    return faded(
      await pictureTone(ink.picture, { x: 0, y: 0, width: 1, height: 1 }),
      ink.repeat.includes(false) ? 0 : 1,
      1,
    );
  }
  const { x, y, width, height } = item.rect;
  const tone = await pictureTone(item.picture, transformRect(rect, invert([width, 0, 0, height, x, y])));
  return item.tint ? faded(colorTone(item.tint), ...tone.alpha) : tone;
}

/**
 * What a leaf may paint in an area, or undefined if it paints nothing there. The clips of `shared` levels are passed
 * over, since they cut the text too.
 */
export async function leafTone(leaf: Leaf, area: Rect, shared: Set<Level>): Promise<Tone | undefined> {
  const own = transformRect(area, invert(leaf.level.matrix));
  let cover = ownCover(leaf, own);
  for (let at: Level | undefined = leaf.level; cover !== 'none' && at && !shared.has(at); at = at.above) {
    const inside = at.group.clip ? coverOf(at.group.clip, transformRect(area, invert(at.matrix))) : 'all';
    if (inside !== 'all') cover = inside;
  }
  if (cover === 'none') return undefined;
  const { opacity } = leaf.level;
  // Only pixels tell what a mask or a filter leaves of it.
  const isChanged = levelsOf(leaf.level).some(({ group }) => isMaskedOrFiltered(group));
  const tone = faded(isChanged ? ANY_TONE : await ownTone(leaf, own), cover === 'all' ? opacity : 0, opacity);
  return tone.alpha[1] ? tone : undefined;
}
