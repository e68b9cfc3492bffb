import { type Axis, type Edges, type Matrix, type Pair, type Rect, transformPoint } from '../../geometry.ts';

/** An upright rectangle, by its top left and bottom right. */
export type Area = Edges;

export const areaOf = ({ x, y, width, height }: Rect): Area => ({ start: [x, y], end: [x + width, y + height] });

export const rectOf = ({ start, end }: Area): Rect => ({
  x: start[0],
  y: start[1],
  width: end[0] - start[0],
  height: end[1] - start[1],
});

/** The matrix must keep it upright. */
export function moveArea({ start, end }: Area, matrix: Matrix): Area {
  const a = transformPoint(start, matrix);
  const b = transformPoint(end, matrix);
  return { start: [Math.min(a[0], b[0]), Math.min(a[1], b[1])], end: [Math.max(a[0], b[0]), Math.max(a[1], b[1])] };
}

export const meet = (a: Area, b: Area, by = 1e-6): boolean =>
  Math.min(a.end[0] - b.start[0], b.end[0] - a.start[0], a.end[1] - b.start[1], b.end[1] - a.start[1]) > by;

const holds = (a: Area, left: number, top: number, right: number, bottom: number): boolean =>
  a.start[0] <= left && a.end[0] >= right && a.start[1] <= top && a.end[1] >= bottom;

export const holdsArea = (a: Area, { start, end }: Area): boolean => holds(a, start[0], start[1], end[0], end[1]);

const common = (a: Area, b: Area): Area => ({
  start: [Math.max(a.start[0], b.start[0]), Math.max(a.start[1], b.start[1])],
  end: [Math.min(a.end[0], b.end[0]), Math.min(a.end[1], b.end[1])],
});

/** What of some areas lies in any of the others. */
export function cutAreas(areas: Area[], others: Area[]): Area[] {
  const cut: Area[] = [];
  for (const a of areas) for (const b of others) if (meet(a, b)) cut.push(common(a, b));
  return cut;
}

/** The stretches between neighbouring values. */
export function stretchesBetween(values: number[]): Pair[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return sorted.slice(1).map((to, index) => [sorted[index] as number, to]);
}

/** The first edge on an axis that lies past `from`, or else `limit`. */
function nextEdge(areas: Area[], axis: Axis, from: number, limit: number): number {
  let next = limit;
  for (const { start, end } of areas) {
    const edge = start[axis] > from ? start[axis] : end[axis];
    if (edge > from && edge < next) next = edge;
  }
  return next;
}

/**
 * Of layers from the bottom up, the share of a window in which each is on top, and the share that none covers. A grid asks
 * this thousands of times, so it makes few objects.
 */
export function sharesOf(window: Area, layers: Area[][]): { shares: number[]; bare: number } {
  const { start, end } = window;
  const areas: Area[] = [];
  const owners: number[] = [];
  for (let layer = 0; layer < layers.length; layer++)
    for (const area of layers[layer] as Area[]) if (meet(area, window)) owners[areas.push(area) - 1] = layer;
  const whole = (end[0] - start[0]) * (end[1] - start[1]);
  const shares = layers.map(() => 0);
  let bare = 0;
  for (let left = start[0], right = left; left < end[0]; left = right) {
    right = nextEdge(areas, 0, left, end[0]);
    for (let top = start[1], bottom = top; top < end[1]; top = bottom) {
      bottom = nextEdge(areas, 1, top, end[1]);
      let index = areas.length - 1;
      while (index >= 0 && !holds(areas[index] as Area, left, top, right, bottom)) index--;
      const share = ((right - left) * (bottom - top)) / whole;
      const owner = index < 0 ? undefined : owners[index];
      if (owner === undefined) bare += share;
      else shares[owner] = (shares[owner] as number) + share;
    }
  }
  return { shares, bare };
}

export const coverOf = (window: Area, areas: Area[]): number => 1 - sharesOf(window, [areas]).bare;
