import { across, along, boundsOf, cornersOf, EPSILON, type Pair, transformRect } from '../../geometry.ts';
import { itemBounds } from '../../paint/scene-queries.ts';
import { type Area, areaOf, coverOf, cutAreas, meet, rectOf, sharesOf, stretchesBetween } from './areas.ts';
import type { Scope, Seam, Solid } from './find-seams.ts';

export interface Plan {
  /** Polygons to paint just before a solid, in the ink of `like`. */
  patches: { before: Solid; like: Solid; points: Pair[] }[];
  /** Where a solid must be left out: it is hidden there, but its soft edge would show. */
  cuts: [Solid, Area][];
}

/** A share of a pixel that changes no colour. */
const UNSEEN = 0.002;
/** A gap of this share of a pixel is a rounding error. */
const HAIR = 0.02;

const paintedBy = ({ snapped, areas }: Solid): Area[] => snapped ?? areas;
const reaches = (solid: Solid, window: Area): boolean =>
  solid.areas.some((area) => meet(area, window)) || Boolean(solid.snapped?.some((area) => meet(area, window)));
const fills = (solid: Solid, window: Area): boolean =>
  reaches(solid, window) && coverOf(window, paintedBy(solid)) > 1 - UNSEEN;

const stripOf = ({ axis }: Seam, [from, to]: Pair, [low, high]: Pair): Area => ({
  start: along(axis, from, low),
  end: along(axis, to, high),
});

/** The fill that a stroke lies on. */
function fillUnder(stroke: Solid, near: Solid[]): Solid | undefined {
  const fill = near[near.indexOf(stroke) - 1];
  return stroke.place && fill?.ink && fill.place?.parent === stroke.place.parent ? fill : undefined;
}

/** A fill ends in the middle of its stroke. Beside a stroke of under two pixels, that makes a seam of its own. */
function seamsBeside(seam: Seam, near: Solid[]): Seam[] {
  return seam.sides.flatMap((stroke, side) => {
    const depth = seam.depths[side] as number;
    const fill =
      depth < 2 &&
      fillUnder(
        stroke,
        near.filter((solid) => solid.place?.parent === stroke.place?.parent),
      );
    return fill ? { ...seam, at: seam.at + (side ? depth : -depth), sides: [fill, stroke] } : [];
  });
}

/** What a window on a seam should show. Undefined if the seam is hidden there, or nothing of another colour leaks through. */
function lookThrough(window: Area, near: Solid[], { sides, scope }: Seam) {
  const all = near.filter((solid) => reaches(solid, window));
  const { shares, bare } = sharesOf(
    window,
    all.map(({ areas }) => areas),
  );
  const shown = new Map(
    all.map((solid, index) => [solid, shares[index] as number] as const).filter(([, share]) => share > UNSEEN),
  );
  if (!sides.every((side) => shown.has(side))) return undefined;
  const floor = all.findLastIndex((solid) => fills(solid, window));
  const backdrop =
    all[floor] ??
    scope.below.reduceRight<Solid | undefined>(
      (found, { solids, count }) => found ?? solids.findLast((solid, index) => index < count && fills(solid, window)),
      undefined,
    );
  const layers = all.slice(floor + 1);
  const hidden = layers.filter((solid) => !shown.has(solid));
  const blendsIn = (solid: Solid) =>
    sides.some((side) => side === solid || (typeof side.ink === 'string' && side.ink === solid.ink));
  if (backdrop && [backdrop, ...hidden].every(blendsIn)) return undefined;
  const left = (backdrop && shown.get(backdrop)) ?? 0;
  return { layers, hidden, shown, open: bare + left < HAIR ? 0 : bare + left };
}

/**
 * Soft edges multiply where they should add: two halves of a pixel cover three quarters of it. So each thing in a pixel is
 * given as much more of it as those after it will take away.
 */
function mendPixels(seam: Seam, near: Solid[], done: Set<string>, plan: Plan): void {
  const { axis, at, span, sides } = seam;
  const row: Pair = [Math.floor(at), Math.floor(at) + 1];
  const ends: Pair = [Math.floor(span[0]), Math.ceil(span[1])];
  const strip = stripOf(seam, row, ends);
  const here = near.filter((solid) => reaches(solid, strip));
  const stops = [...ends];
  for (const solid of here)
    for (const { start, end } of cutAreas(solid.snapped ? [...solid.areas, ...solid.snapped] : solid.areas, [strip]))
      for (const edge of [start[across(axis)], end[across(axis)]]) stops.push(Math.floor(edge), Math.ceil(edge));
  let filled: Plan['patches'][number] | undefined;
  // Along each stretch, all pixels are alike.
  for (const stretch of stretchesBetween(stops)) {
    const window = stripOf(seam, row, stretch);
    const whole = filled;
    filled = undefined;
    const key = `${window.start[0]} ${window.start[1]} ${window.end[0]} ${window.end[1]}`;
    const seen = done.has(key) ? undefined : lookThrough(window, here, seam);
    if (!seen) continue;
    done.add(key);
    const { layers, hidden, shown } = seen;
    let beneath = seen.open;
    for (const solid of layers) {
      const share = shown.get(solid);
      if (!share) continue;
      beneath += share;
      const [wanted, has] = [share / beneath, coverOf(window, paintedBy(solid))];
      if (wanted - has < UNSEEN) continue;
      const [patch, part] = [rectOf(window), (wanted - has) / (1 - has)];
      // Skia's soft edges are exact across the page, but in quarters down it.
      patch[patch.width === 1 ? 'width' : 'height'] = part;
      // A picture is slow to draw again, so a plain neighbour stands in for it.
      const like = solid.ink ? solid : (sides.find(({ ink, place }) => ink && place) ?? solid);
      const points = cornersOf(patch);
      const last = plan.patches.at(-1);
      // Patches in a row become one, since each is a call to Skia.
      const joins = last?.before === solid && last.like === like && part > 1 - UNSEEN && last === whole;
      if (joins) last.points = cornersOf(boundsOf([...last.points, ...points]));
      else plan.patches.push({ before: solid, like, points });
      filled = part > 1 - UNSEEN ? plan.patches.at(-1) : undefined;
    }
    for (const solid of hidden) plan.cuts.push([solid, window]);
  }
}

/** Where the pixels are not known, the earlier side runs on under the later by up to `reach`. */
function mendShapes(seam: Seam, near: Solid[], reach: number, plan: Plan): void {
  const { axis, at, span, sides, depths } = seam;
  // Half way only, or a patch would darken the far edge of something thin.
  const narrow: Pair = [at - Math.min(reach, depths[0] / 2), at + Math.min(reach, depths[1] / 2)];
  const wide: Pair = [at - reach, at + reach];
  const here = near.filter((solid) => reaches(solid, stripOf(seam, wide, [span[0] - reach, span[1] + reach])));
  const window = stripOf(seam, narrow, span);
  const seen = lookThrough(window, here, seam);
  if (!seen) return;
  const [first, second] = sides.toSorted((a, b) => here.indexOf(a) - here.indexOf(b)) as Pair<Solid>;

  function patch(solid: Solid, [from, to]: Pair): void {
    const cover = here.slice(here.indexOf(solid)).flatMap(({ areas }) => areas);
    const isCovered = (ends: Pair) => coverOf(stripOf(seam, [from, to], ends), cover) > 1 - UNSEEN;
    if (!isCovered(span)) return;
    const taper = Math.min(reach / 4, (span[1] - span[0]) / 2);
    // An end runs on into a crossing. A free one is pointed, to keep off the soft edge beside it.
    const endAt = (end: number, sign: number) => {
      const more = [reach, taper].find((by) => isCovered(sign < 0 ? [end - by, end] : [end, end + by])) ?? 0;
      const corners = end + sign * (more || -taper);
      return [along(axis, from, corners), along(axis, at, end + sign * more), along(axis, to, corners)];
    };
    plan.patches.push({ before: solid, like: solid, points: [...endAt(span[0], -1), ...endAt(span[1], 1).reverse()] });
  }

  patch(first, narrow);
  // A stroke may be thinner than a pixel, so the fill beneath it runs on too.
  const fill = fillUnder(first, here);
  if (fill && Math.min(...depths) < 2 * reach) patch(fill, wide);
  for (const solid of here.slice(here.indexOf(first), here.indexOf(second))) {
    if (!solid.place || !seen.hidden.includes(solid)) continue;
    // Where it ends with the seam, the cut runs on, to take the soft edge of that end too.
    const { start, end } = areaOf(transformRect(itemBounds([solid.place.item]), solid.place.matrix));
    const from = start[across(axis)] > span[0] - EPSILON ? span[0] - reach : span[0];
    const to = end[across(axis)] < span[1] + EPSILON ? span[1] + reach : span[1];
    plan.cuts.push([solid, stripOf(seam, narrow, [from, to])]);
  }
}

/** What closes the seams. `reach` is the width of a coarse pixel, for those that lie on no known grid. */
export function planPatches(seams: Seam[], reach: number): Plan {
  const plan: Plan = { patches: [], cuts: [] };
  const scopes = new Map<Scope, { lines: Map<string, Solid[]>; done: Set<string> }>();
  for (const seam of seams) {
    const { scope, axis, at } = seam;
    const { lines, done } = scopes.get(scope) ?? { lines: new Map<string, Solid[]>(), done: new Set<string>() };
    scopes.set(scope, { lines, done });
    // The cells of a grid share a few lines, and each is searched once.
    const [row, key] = [Math.floor(at), `${axis} ${Math.floor(at)}`];
    const line = stripOf(seam, [row - reach, row + 1 + reach], [-Infinity, Infinity]);
    const near = lines.get(key) ?? scope.solids.filter((solid) => reaches(solid, line));
    lines.set(key, near);
    const before = done.size;
    if (scope.onPixels) mendPixels(seam, near, done, plan);
    else mendShapes(seam, near, reach, plan);
    if (done.size > before) for (const beside of seamsBeside(seam, near)) mendPixels(beside, near, done, plan);
  }
  return plan;
}
