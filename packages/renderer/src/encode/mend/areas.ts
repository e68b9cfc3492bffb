import { AXES, type Edges, type Matrix, type Pair, perAxis, type Rect, transformRect } from '../../geometry.ts';

/** An upright rectangle, by its top left and bottom right. */
export type Area = Edges;

export const areaOf = ({ x, y, width, height }: Rect): Area => ({ start: [x, y], end: [x + width, y + height] });

export const rectOf = ({ start, end }: Area): Rect => ({
  x: start[0],
  y: start[1],
  width: end[0] - start[0],
  height: end[1] - start[1],
});

export const moveArea = (area: Area, matrix: Matrix): Area => areaOf(transformRect(rectOf(area), matrix));

export const movePoint = ([x, y]: Pair, [a, b, c, d, e, f]: Matrix): Pair => [a * x + c * y + e, b * x + d * y + f];

export const meet = (a: Area, b: Area, by = 1e-6): boolean =>
  Math.min(a.end[0] - b.start[0], b.end[0] - a.start[0], a.end[1] - b.start[1], b.end[1] - a.start[1]) > by;

/** What of some areas lies in any of the others. */
export const cutAreas = (areas: Area[], others: Area[]): Area[] =>
  areas.flatMap((a) =>
    others
      .filter((b) => meet(a, b))
      .map((b) => ({
        start: perAxis((axis) => Math.max(a.start[axis], b.start[axis])),
        end: perAxis((axis) => Math.min(a.end[axis], b.end[axis])),
      })),
  );

/** The stretches between neighbouring values. */
export function stretchesBetween(values: number[]): Pair[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return sorted.slice(1).map((to, index) => [sorted[index] as number, to]);
}

/** Of layers from the bottom up, the share of a window in which each is on top, and the share that none covers. */
export function sharesOf(window: Area, layers: Area[][]): { shares: number[]; bare: number } {
  const cut = layers.map((areas) => cutAreas(areas, [window]));
  const all = [window, ...cut.flat()];
  const [columns, rows] = AXES.map((axis) =>
    stretchesBetween(all.flatMap(({ start, end }) => [start[axis], end[axis]])),
  ) as Pair<Pair[]>;
  const { width, height } = rectOf(window);
  const shares = layers.map(() => 0);
  let bare = 0;
  for (const [left, right] of columns)
    for (const [top, bottom] of rows) {
      const holds = ({ start, end }: Area) =>
        start[0] <= left && end[0] >= right && start[1] <= top && end[1] >= bottom;
      const index = cut.findLastIndex((areas) => areas.some(holds));
      const share = ((right - left) * (bottom - top)) / (width * height);
      if (index < 0) bare += share;
      else shares[index] = (shares[index] as number) + share;
    }
  return { shares, bare };
}

export const coverOf = (window: Area, areas: Area[]): number => 1 - sharesOf(window, [areas]).bare;
