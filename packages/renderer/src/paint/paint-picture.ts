import type { Picture } from '../assets/picture.ts';
import { type Axis, type Edges, EPSILON, grow, type Pair, perAxis, type Rect, rectPath } from '../geometry.ts';
import type { Hex } from '../style/color.ts';
import type { GroupItem, Item, Mirrored } from './scene.ts';

/** How far a box runs on past each side, and the piece whose bleed that is. */
export type Bleed = Edges & Partial<Pick<Mirrored, 'piece'>>;

/** A mirror image starts this far under the picture, so that no hairline shows between them. */
const OVERLAP = 0.5;

const clipped = (items: Item[], rect: Rect): GroupItem => ({ type: 'group', clip: { d: rectPath(rect) }, items });

/** Mirror images of what lies between `start` and `end`, on the sides where that stops short of the bleed's edge. */
function mirrorsOf(items: Item[], start: Pair, end: Pair, box: Pair, bleed: Edges, overlap: number): Item[] {
  /** For one axis, each copy as a scale and a shift. */
  const copies = (axis: Axis): Pair[] => {
    const found: Pair[] = [];
    const [before, after] = [start[axis], box[axis] - end[axis]];
    if (bleed.start[axis] && before <= EPSILON && before > EPSILON - bleed.start[axis])
      found.push([-1, 2 * (start[axis] + overlap)]);
    if (bleed.end[axis] && after <= EPSILON && after > EPSILON - bleed.end[axis])
      found.push([-1, 2 * (end[axis] - overlap)]);
    return [...found, [1, 0]];
  };
  const [across, down] = perAxis(copies);
  const all = across.flatMap(([a, e]) =>
    down.map(([d, f]): Item => ({ type: 'group', matrix: [a, 0, 0, d, e, f], items })),
  );
  return all.slice(0, -1);
}

/** Notes the art on the group of its mirror images. */
function markMirrored(group: GroupItem, art: Item[], rect: Rect, box: Pair, { piece, ...bleed }: Bleed): GroupItem {
  const [start, end]: Pair<Pair> = [
    [rect.x, rect.y],
    [rect.x + rect.width, rect.y + rect.height],
  ];
  const sides = perAxis((axis) =>
    [false, true].filter((isEnd) =>
      isEnd ? bleed.end[axis] && end[axis] >= box[axis] - EPSILON : bleed.start[axis] && start[axis] <= EPSILON,
    ),
  );

  return piece ? { ...group, mirrored: { art, rect, sides, piece } } : group;
}

/** For what has no outline to extend: its mirror image fills the bleed. */
export function withMirrors(items: Item[], box: Pair, bleed: Bleed): Item[] {
  const rect = { x: 0, y: 0, width: box[0], height: box[1] };
  const mirrors = mirrorsOf([clipped(items, rect)], [0, 0], box, box, bleed, 0);
  return mirrors.length
    ? [markMirrored(clipped(mirrors, grow(rect, bleed)), items, rect, box, bleed), ...items]
    : items;
}

/**
 * A picture whose shown part lies at `shown`, cut to its box. Where the box bleeds and the picture has nothing more to
 * show, its mirror image fills the bleed: scaling it up instead would move what lies inside the trim.
 */
export function paintPicture(picture: Picture, shown: Rect, box: Pair, bleed: Bleed, tint?: Hex): Item[] {
  if (!(shown.width > 0 && shown.height > 0)) return [];
  const { crop, whole } = picture;
  const [sx, sy] = [shown.width / crop.width, shown.height / crop.height];
  const rect = { x: shown.x - crop.x * sx, y: shown.y - crop.y * sy, width: whole[0] * sx, height: whole[1] * sy };
  const image: Item = { type: 'image', picture, rect, tint };
  const own = crop.width < whole[0] || crop.height < whole[1] ? clipped([image], shown) : image;

  const start: Pair = [shown.x, shown.y];
  const end: Pair = [shown.x + shown.width, shown.y + shown.height];
  const items = [...mirrorsOf([own], start, end, box, bleed, picture.opaque ? OVERLAP : 0), own];
  const overhangs = (axis: Axis) => start[axis] < -EPSILON || end[axis] > box[axis] + EPSILON;
  if (items.length === 1 && !overhangs(0) && !overhangs(1)) return items;
  const group = clipped(items, grow({ x: 0, y: 0, width: box[0], height: box[1] }, bleed));
  return [picture.opaque || items.length === 1 ? group : markMirrored(group, [image], shown, box, bleed)];
}
