import type { Picture, Pictures } from '../assets/picture.ts';
import { slicePicture } from '../assets/slice.ts';
import { AXES, type Edges, EPSILON, grow, inset, type Pair, perAxis, type Rect, rectPath } from '../geometry.ts';
import type { ImageNode } from '../style/nodes.ts';
import { placePicture } from './inks.ts';
import { type Bleed, paintPicture } from './paint-picture.ts';
import type { Item } from './scene.ts';

/** The picture that an image shows in its box, and where it lies, with any bleed of its own. */
export function placeImage({ request, placement }: ImageNode, size: Pair, pictures: Pictures) {
  const { slice, artBleed = 0 } = request;
  const room = perAxis((axis) => size[axis] + 2 * artBleed);
  const loaded = pictures.get(request) as Picture;
  const picture = slice && Math.min(...room) > 0 ? slicePicture(loaded, slice, room) : loaded;
  const placed = placePicture(picture, placement, room);
  return { picture, shown: { ...placed, x: placed.x - artBleed, y: placed.y - artBleed } };
}

export function paintImage(node: ImageNode, picture: Picture, shown: Rect, size: Pair, bleed: Bleed): Item[] {
  const items = paintPicture(picture, shown, size, bleed, node.tint);
  const { artBleed } = node.request;
  if (!artBleed) return items;
  // Where the art stops short of its box, its own bleed is no part of the card.
  const trim = inset(shown, artBleed);
  const gaps: Edges = {
    start: [trim.x, trim.y],
    end: [size[0] - trim.x - trim.width, size[1] - trim.y - trim.height],
  };
  if (AXES.every((axis) => Math.max(gaps.start[axis], gaps.end[axis]) <= EPSILON)) return items;
  const reach = (side: keyof Edges) =>
    perAxis((axis) => (gaps[side][axis] > EPSILON ? -gaps[side][axis] : bleed[side][axis]));
  const window = grow({ x: 0, y: 0, width: size[0], height: size[1] }, { start: reach('start'), end: reach('end') });
  return [{ type: 'group', clip: { d: rectPath(window) }, items }];
}
