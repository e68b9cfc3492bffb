import type { Pixels } from '../../assets/decode.ts';
import {
  boundsOf,
  evenEdges,
  grow,
  invert,
  type Matrix,
  multiply,
  pathOf,
  perAxis,
  rectPath,
  stretchOf,
  transformPoint,
  transformRect,
} from '../../geometry.ts';
import type { GroupItem, Item } from '../../paint/scene.ts';
import { itemBounds } from '../../paint/scene-queries.ts';
import { type PictureUse, pictureKey } from '../picture-uses.ts';
import { type Area, areaOf, meet, moveArea, rectOf } from './areas.ts';
import { findSeams, isSurelyOpaque, type Place, type Seam, type Survey, WHOLE } from './find-seams.ts';
import { type Plan, planPatches } from './plan-patches.ts';
import { patchSlopes } from './sloping-seams.ts';
import { areasOfPixels, cropOf } from './solid-areas.ts';

/** What mending needs to know of a format. */
export interface Target extends Pick<Survey, 'snap'> {
  /** From the items to the pixels of a bitmap, or else to units. */
  matrix: Matrix;
  /** A picture's pixels, at any size. */
  pixelsOf(use: PictureUse, matrix: Matrix): Promise<Pixels>;
}

/** How far a patch reaches from its seam: in pixels, or in units for a page that may be shown at 50 dpi. */
const REACH = { bitmap: 1.5, vector: 6 };

/** An item on its way out of the clips that hold its solid, to lie before `outside`. */
interface Patch {
  outside: Place;
  item: Item;
}

function patchFor({ before, like, points }: Plan['patches'][number], { snap }: Target): Patch {
  const { place, ink, snapped } = like;
  const { item, matrix } = place as Place;
  const [outside, inward] = [before.part ?? (before.place as Place), invert(matrix)];
  const d = pathOf(points.map((point) => transformPoint(point, inward)));
  const own: GroupItem = { type: 'group', items: ink ? [{ type: 'fill', d, ink }] : [] };
  if (outside !== place) own.matrix = multiply(invert(outside.matrix), matrix);
  if (item.type !== 'image') return { outside, item: own };
  // A picture has nothing beyond its edge, so it is moved until it fills the patch.
  const drawn = (snapped && snap?.(item, matrix)) ?? transformRect(item.rect, matrix);
  const { x: left, y: top, width, height } = item.rect;
  const shown = moveArea(cropOf(item.picture), multiply(matrix, [width, 0, 0, height, left, top]));
  const has = item.picture.size.every((side, axis) => side === item.picture.whole[axis]) ? areaOf(drawn) : shown;
  const wanted = areaOf(boundsOf(points));
  const [x, y] = perAxis((axis) => {
    const [back, on] = [wanted.start[axis] - has.start[axis], wanted.end[axis] - has.end[axis]];
    return (axis ? drawn.y : drawn.x) + (back < 0 ? Math.floor(back) : Math.max(0, Math.ceil(on)));
  });
  return {
    outside,
    item: { ...own, clip: { d }, items: [{ ...item, rect: transformRect({ ...drawn, x, y }, inward) }] },
  };
}

function withHoles(item: Item, holes: Area[], matrix: Matrix): Item {
  // Holes that overlap would cancel in one path.
  const sets: Area[][] = [];
  for (const hole of holes) {
    const set = sets.find((others) => !others.some((other) => meet(other, hole)));
    if (set) set.push(hole);
    else sets.push([hole]);
  }
  const all = rectPath(grow(itemBounds([item]), evenEdges(10)));
  const pathFor = (hole: Area) => rectPath(transformRect(rectOf(hole), invert(matrix)));
  return sets.reduce<Item>(
    (inner, set) => ({ type: 'group', clip: { d: all + set.map(pathFor).join(''), evenOdd: true }, items: [inner] }),
    item,
  );
}

function applyPlan(places: Place[], plan: Plan, target: Target): Item[] {
  const changes = new Map<Place, { patches: Patch[]; holes: Area[] }>();
  const changesOf = (place: Place) => {
    for (let at: Place | undefined = place; at && !changes.has(at); at = at.parent)
      changes.set(at, { patches: [], holes: [] });
    return changes.get(place);
  };
  for (const patch of plan.patches)
    if (patch.before.place) changesOf(patch.before.place)?.patches.push(patchFor(patch, target));
  for (const [{ place }, area] of plan.cuts) if (place) changesOf(place)?.holes.push(area);

  function rebuild(place: Place): (Item | Patch)[] {
    const { item } = place;
    const change = changes.get(place);
    if (!change) return [item];
    const land = (patch: Patch) => (patch.outside === place ? patch.item : patch);
    if (item.type !== 'group') return [...change.patches.map(land), withHoles(item, change.holes, place.matrix)];
    // A group is split round a patch that leaves it, to keep the order. One with a shadow must stay whole.
    const pieces: (Item | Patch)[] = [];
    let open: GroupItem | undefined;
    for (const piece of place.children.flatMap(rebuild)) {
      if ('outside' in piece) {
        pieces.splice(item.shadow && open ? -1 : pieces.length, 0, land(piece));
        if (!item.shadow) open = undefined;
        continue;
      }
      if (!open) {
        open = { ...item, items: [] };
        pieces.push(open);
      }
      open.items.push(piece);
    }
    return pieces;
  }
  return places.flatMap(rebuild) as Item[];
}

const keyOf = (use: PictureUse): string => `${pictureKey(use)} ${Object.values(use.picture.crop)}`;

/** The pictures on a seam that may have clear parts. */
function doubtsOf(seams: Seam[]): Map<string, [PictureUse, Matrix]> {
  const doubts = new Map<string, [PictureUse, Matrix]>();
  for (const { use, place } of seams.flatMap(({ sides }) => sides))
    if (use && place && !isSurelyOpaque(use)) doubts.set(keyOf(use), [use, place.matrix]);
  return doubts;
}

/** The same items, with nothing left to show between opaque things that touch. Those that need no mending are not copied. */
export async function closeSeams(items: Item[], target: Target): Promise<Item[]> {
  const { matrix, snap } = target;
  // Every picture is taken for opaque at first, so that only those on a seam need to be looked at.
  let hasGuessed = false;
  const guess = () => {
    hasGuessed = true;
    return [WHOLE];
  };
  let { places, scopes, seams } = findSeams(items, matrix, { snap, opaqueIn: guess });
  if (seams.length && hasGuessed) {
    const opaque = new Map<string, Area[]>();
    for (const [key, [use, at]] of doubtsOf(seams))
      opaque.set(key, areasOfPixels(await target.pixelsOf(use, at), cropOf(use.picture)));
    ({ places, scopes, seams } = findSeams(items, matrix, { snap, opaqueIn: (use) => opaque.get(keyOf(use)) ?? [] }));
  }
  const reach = snap ? REACH.bitmap : REACH.vector;
  const plan = planPatches(seams, reach);
  const unit = Math.max(...stretchOf(matrix));
  plan.patches = plan.patches.concat(scopes.flatMap((scope) => patchSlopes(scope, reach, unit)));
  return plan.patches.length || plan.cuts.length ? applyPlan(places, plan, target) : items;
}
