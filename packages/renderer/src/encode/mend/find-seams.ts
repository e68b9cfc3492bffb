import {
  AXES,
  type Axis,
  across,
  along,
  EPSILON,
  evenEdges,
  grow,
  type Matrix,
  multiply,
  type Pair,
  type Rect,
  stretchOf,
} from '../../geometry.ts';
import { isOpaque } from '../../paint/inks.ts';
import { type GroupItem, type ImageItem, type Ink, type Item, isMaskedOrFiltered } from '../../paint/scene.ts';
import { alphaOf } from '../../style/color.ts';
import type { PictureUse } from '../picture-uses.ts';
import { type Area, areaOf, coverOf, cutAreas, moveArea } from './areas.ts';
import { areasOfShape, areasOfStroke } from './solid-areas.ts';

/** One place where an item is drawn. An item may have several, as a mirrored one has. */
export interface Place {
  item: Item;
  /** From the coordinates that the item is given in. */
  matrix: Matrix;
  parent?: Place;
  children: Place[];
}

/** Something opaque. */
export interface Solid {
  /** None for a border that is painted later. */
  place?: Place;
  /** None for a picture. */
  ink?: Ink;
  /** The picture on which its being opaque depends. */
  use?: PictureUse;
  areas: Area[];
  /** For a picture that is moved to whole pixels: where it ends up. */
  snapped?: Area[];
  /** The outermost clip or shadow that holds it, within its scope. */
  part?: Place;
}

/** What is painted under one clip, or in one layer. */
export interface Scope {
  solids: Solid[];
  /** What the scopes round it had painted when it began, outermost first. */
  below: { solids: Solid[]; count: number }[];
  /** Whether whole numbers are the edges of pixels. */
  onPixels: boolean;
}

export interface Seam {
  scope: Scope;
  /** The axis that crosses it. */
  axis: Axis;
  at: number;
  span: Pair;
  /** The solids before and after it on that axis, and how thick each is. */
  sides: Pair<Solid>;
  depths: Pair;
}

export interface Survey {
  /** Given for a bitmap: where a picture is drawn, if that is on whole pixels. */
  snap?: (item: ImageItem, matrix: Matrix) => Rect | undefined;
  /** The opaque parts of a picture that may have clear ones, in a box of 1 by 1. */
  opaqueIn(use: PictureUse): Area[];
}

export const WHOLE: Area = { start: [0, 0], end: [1, 1] };

/** Things that overlap by no more than this, in units, still touch: at a low resolution a pixel is wider. */
const TUCK = 1 + EPSILON;

const isUpright = ([a, b, c, d]: Matrix): boolean => !(b || c) || !(a || d);

export const isSurelyOpaque = (use: PictureUse): boolean =>
  Boolean(use.picture.opaque) && (use.type !== 'image' || !use.tint || alphaOf(use.tint) === 1);

function solidOf(place: Place, { onPixels }: Scope, { snap, opaqueIn }: Survey): Solid | undefined {
  const { item, matrix } = place;
  const partsOf = (use: PictureUse) => (isSurelyOpaque(use) ? [WHOLE] : opaqueIn(use));
  if (item.type === 'image') {
    const within = ({ x, y, width, height }: Rect) =>
      partsOf(item).map((area) => moveArea(area, [width, 0, 0, height, x, y]));
    const areas = within(item.rect).map((area) => moveArea(area, matrix));
    const round = (point: Pair) => point.map(Math.round) as Pair;
    const isSnapped = onPixels && snap?.(item, matrix);
    const snapped = isSnapped ? areas.map(({ start, end }) => ({ start: round(start), end: round(end) })) : undefined;
    return { place, use: item, areas, snapped };
  }
  if (item.type !== 'fill' && item.type !== 'stroke') return undefined;
  const { ink } = item;
  const use = typeof ink === 'object' && ink.type === 'pattern' ? ink : undefined;
  const tiles = (parts: Area[]) => parts.some(({ start, end }) => `${start} ${end}` === '0,0 1,1');
  if (!(use ? use.repeat.every(Boolean) && tiles(partsOf(use)) : isOpaque(ink))) return undefined;
  const areas = item.type === 'fill' ? areasOfShape(item) : areasOfStroke(item);
  return { place, ink, use, areas: areas.map((area) => moveArea(area, matrix)) };
}

function rimOf({ rect, width, ink }: NonNullable<GroupItem['rim']>, matrix: Matrix): Solid {
  const [inner, { start, end }] = [areaOf(rect), areaOf(grow(rect, evenEdges(width)))];
  const areas = AXES.flatMap((axis) => [
    { start, end: end.with(axis, inner.start[axis]) as Pair },
    { start: start.with(axis, inner.end[axis]) as Pair, end },
  ]);
  return { ink, areas: areas.map((area) => moveArea(area, matrix)) };
}

/** The nearest group that has coordinates of its own, as each box has. */
const boxOf = (place?: Place): Place | undefined =>
  place && (place.item.type === 'group' && place.item.matrix ? place : boxOf(place.parent));

/** A fill runs on under its own border. */
function isOneShape(...solids: Pair<Solid>): boolean {
  const isBorder = (item?: Item) => item?.type === 'stroke' || (item?.type === 'fill' && item.evenOdd);
  return solids.some(({ place }) => isBorder(place?.item)) && boxOf(solids[0].place) === boxOf(solids[1].place);
}

/** Two borders touch along their sides, and again at the ends of their tops and bottoms. */
function withoutRepeats(seams: Seam[]): Seam[] {
  const kept = new Map<Solid, Seam[]>();
  return seams
    .sort((a, b) => b.span[1] - b.span[0] - (a.span[1] - a.span[0]))
    .filter((seam) => {
      const { sides, axis, at, span } = seam;
      const others = kept.get(sides[0]) ?? [];
      const covers = (other: Seam) =>
        other.sides[1] === sides[1] &&
        other.axis === axis &&
        other.at === at &&
        other.span[0] <= span[0] &&
        other.span[1] >= span[1];
      if (others.some(covers)) return false;
      others.push(seam);
      kept.set(sides[0], others);
      return true;
    });
}

function seamsOf(scope: Scope, unit: number): Seam[] {
  const seams: Seam[] = [];
  const all = scope.solids.flatMap((solid, order) =>
    solid.areas.map((area) => ({ solid, order, start: area.start, end: area.end })),
  );
  const slack = EPSILON * unit;
  for (const axis of AXES) {
    const other = across(axis);
    const starts = all.toSorted((a, b) => a.start[axis] - b.start[axis]);
    let first = 0;
    for (const a of all.toSorted((a, b) => a.end[axis] - b.end[axis])) {
      while ((starts[first]?.start[axis] ?? Infinity) < a.end[axis] - TUCK * unit) first++;
      for (let next = first, b = starts[next]; b && b.start[axis] <= a.end[axis] + slack; b = starts[++next]) {
        const from = Math.max(a.start[other], b.start[other]);
        const to = Math.min(a.end[other], b.end[other]);
        if (to - from <= slack || a.solid === b.solid || (a.solid.part && a.solid.part === b.solid.part)) continue;
        const at = a.order < b.order ? b.start[axis] : a.end[axis];
        if (scope.onPixels && Math.abs(at - Math.round(at)) < 0.002) continue;
        const depths: Pair = [b.start[axis] - a.start[axis], b.end[axis] - a.end[axis]];
        if (Math.min(...depths) <= slack) continue;
        if (isOneShape(a.solid, b.solid)) continue;
        // The runs of a text, or a picture and its mirror image, already overlap as they should.
        const isOne =
          a.solid.place?.parent === b.solid.place?.parent ||
          (!a.solid.part && a.solid.place?.item === b.solid.place?.item);
        if (isOne && a.end[axis] - b.start[axis] > slack) continue;
        // A shape is known as several rectangles, and goes on past the sides of some.
        const goesOn = ({ areas }: Solid, edge: number) =>
          areas.length > 1 &&
          coverOf({ start: along(axis, edge, from), end: along(axis, edge + slack, to) }, areas) > 0.5;
        if (goesOn(a.solid, a.end[axis]) || goesOn(b.solid, b.start[axis] - slack)) continue;
        seams.push({ scope, axis, at, span: [from, to], sides: [a.solid, b.solid], depths });
      }
    }
  }
  return withoutRepeats(seams);
}

/** Where opaque things touch along a line that is upright, on the page or in a turned group that holds both. */
export function findSeams(
  items: Item[],
  root: Matrix,
  survey: Survey,
): { places: Place[]; scopes: Scope[]; seams: Seam[] } {
  const scopes: Scope[] = [];

  function visit(item: Item, outer: Matrix, scope: Scope, parent?: Place): Place {
    const place: Place = { item, matrix: outer, parent, children: [] };
    if (item.type !== 'group') {
      const solid = solidOf(place, scope, survey);
      if (solid) scope.solids.push(solid);
      return place;
    }
    const { clip, rim, shadow, opacity = 1, blend = 'normal' } = item;
    let matrix = item.matrix ? multiply(outer, item.matrix) : outer;
    const isTurned = !isUpright(matrix);
    const isSealed = isTurned || opacity < 1 || blend !== 'normal' || isMaskedOrFiltered(item);
    let inner = scope;
    if (isTurned) {
      const scale = Math.max(...stretchOf(matrix));
      matrix = [scale, 0, 0, scale, 0, 0];
      inner = { solids: [], below: [], onPixels: false };
    } else if (isSealed || clip || shadow)
      inner = { ...scope, solids: [], below: [...scope.below, { solids: scope.solids, count: scope.solids.length }] };
    place.children = item.items.map((child) => visit(child, matrix, inner, place));
    if (inner === scope) return place;

    if (!isSealed && inner.solids.length) {
      const window = clip && areasOfShape(clip).map((area) => moveArea(area, matrix));
      const cut = (areas: Area[]) => (window ? cutAreas(areas, window) : areas);
      for (const { areas, snapped, ...solid } of inner.solids)
        scope.solids.push({ ...solid, areas: cut(areas), snapped: snapped && cut(snapped), part: place });
    }
    if (rim) inner.solids.push(rimOf(rim, matrix));
    if (inner.solids.length > 1) scopes.push(inner);
    return place;
  }

  const scope: Scope = { solids: [], below: [], onPixels: Boolean(survey.snap) };
  const places = items.map((item) => visit(item, root, scope));
  scopes.push(scope);
  return { places, scopes, seams: scopes.flatMap((each) => seamsOf(each, Math.max(...stretchOf(root)))) };
}
