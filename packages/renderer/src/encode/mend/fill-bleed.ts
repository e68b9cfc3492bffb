import { BoundedCache, hashBytes } from '@deckle/core';
import { type Pixels, pixelsOf } from '../../assets/decode.ts';
import { uncropped } from '../../assets/picture.ts';
import { type Matrix, multiply, type Pair, perAxis, type Rect, rectPath } from '../../geometry.ts';
import type { Item, Mirrored } from '../../paint/scene.ts';
import { hashScene } from '../../paint/scene-queries.ts';
import { parsePath, pathData } from '../../path-data.ts';
import { areaOf } from './areas.ts';
import type { Target } from './close-seams.ts';
import { edgeStrips } from './edge-strips.ts';
import { type CornerView, fillingOf, findRoundCorner } from './round-corner.ts';

export type Rasterize = (items: Item[], area: Rect, size: Pair) => Promise<Pixels>;

/** A corner that comes no further than this inside the piece's own was meant to match it. In units, on each axis. */
const SLACK = 3;
/** A corner that shows on the piece, and takes more of a side than this, belongs to a figure. */
const LARGEST_SHOWN = 0.25;
const LONGEST_SIDE = 1200;

const drawn = new BoundedCache<Pixels>(24e6);

/** The art's pixels, and the rectangle that they cover. */
async function lookAt({ art, rect }: Mirrored, matrix: Matrix, target: Target, rasterize: Rasterize) {
  const [first] = art;
  if (art.length === 1 && first?.type === 'image')
    return { pixels: await target.pixelsOf(first, matrix), rect: first.rect };
  const scale = Math.min(1, LONGEST_SIDE / Math.max(rect.width, rect.height));
  const size = [rect.width, rect.height].map((side) => Math.max(1, Math.round(side * scale))) as Pair;
  const key = hashScene({ ...rect, items: art });
  const pixels = (key && drawn.get(key)) || (await rasterize(art, rect, size));
  if (key) drawn.set(key, pixels, pixels.data.length);
  return { pixels, rect };
}

function fillCorner(mirrored: Mirrored, corner: Pair<boolean>, pixels: Pixels, covered: Rect): Item[] {
  const [shown, whole, count] = [areaOf(mirrored.rect), areaOf(covered), [pixels.width, pixels.height] as Pair];
  const unit = perAxis((axis) => (whole.end[axis] - whole.start[axis]) / count[axis]);
  const first = perAxis((axis) => Math.max(0, Math.ceil((shown.start[axis] - whole.start[axis]) / unit[axis] - 0.01)));
  const last = perAxis((axis) => Math.floor((shown.end[axis] - whole.start[axis]) / unit[axis] + 0.01) - 1);
  const view: CornerView = {
    data: pixels.data,
    size: perAxis((axis) => last[axis] - first[axis] + 1),
    indexOf: (x, y) =>
      ((corner[1] ? last[1] - y : first[1] + y) * pixels.width + (corner[0] ? last[0] - x : first[0] + x)) * 4,
  };
  const round = findRoundCorner(view);
  if (!round) return [];

  const tip = perAxis((axis) => (corner[axis] ? shown.end : shown.start)[axis]);
  const piece = parsePath(mirrored.piece.d).transform(mirrored.piece.matrix);
  const shows = piece.contains(
    ...perAxis((axis) => tip[axis] + (corner[axis] ? -1 : 1) * (round.middle[axis] * unit[axis] - SLACK)),
  );
  if (shows && round.reach.some((reach, axis) => reach > (view.size[axis] as number) * LARGEST_SHOWN)) return [];

  const filling = fillingOf(view, round);
  const [width, height] = [filling.width * unit[0], filling.height * unit[1]];
  const rect = { x: tip[0] - width / 2, y: tip[1] - height / 2, width, height };
  const picture = {
    hash: `${hashBytes(filling.data)} ${filling.width}`,
    label: 'A corner of the bleed',
    format: 'png',
    ...uncropped([filling.width, filling.height]),
    read: () => pixelsOf(filling).png({ compressionLevel: 1 }).toBuffer(),
  };
  // What shows on the cut piece stays as it is without bleed.
  const clip = shows ? { d: rectPath(rect) + pathData(piece), evenOdd: true } : undefined;
  return [{ type: 'group', clip, items: [{ type: 'image', picture, rect }] }];
}

async function fillingsFor(mirrored: Mirrored, matrix: Matrix, target: Target, rasterize: Rasterize): Promise<Item[]> {
  const [across, down] = mirrored.sides;
  const corners = across.flatMap((right) => down.map((bottom): Pair<boolean> => [right, bottom]));
  // Other art has a shape that is known, so its joins are closed as seams are.
  const isDrawn = mirrored.art.some(({ type }) => type === 'draw');
  if (!corners.length && !isDrawn) return [];
  const { pixels, rect } = await lookAt(mirrored, matrix, target, rasterize);
  return [
    ...corners.flatMap((corner) => fillCorner(mirrored, corner, pixels, rect)),
    ...(isDrawn ? edgeStrips(mirrored, pixels) : []),
  ];
}

/** Fills the holes that mirrored art leaves in the bleed, such as the stars of round corners. Items that have none are not copied. */
export async function fillBleed(items: Item[], target: Target, rasterize: Rasterize): Promise<Item[]> {
  const holdsMirrors = (item: Item): boolean =>
    item.type === 'group' && (Boolean(item.mirrored) || item.items.some(holdsMirrors));

  async function mendAll(list: Item[], outer: Matrix): Promise<Item[]> {
    let mended = list;
    for (const [index, item] of list.entries()) {
      if (item.type !== 'group' || !holdsMirrors(item)) continue;
      const { mirrored, ...group } = item;
      const matrix = item.matrix ? multiply(outer, item.matrix) : outer;
      let inner = await mendAll(item.items, matrix);
      const fillings = mirrored ? await fillingsFor(mirrored, matrix, target, rasterize) : [];
      if (fillings.length) inner = [...fillings, ...inner];
      if (inner !== item.items) mended = mended.with(index, { ...group, items: inner });
    }
    return mended;
  }
  return mendAll(items, target.matrix);
}
