// Where a dropped piece comes to rest. The page shares this file, to show that during a drag.
import type { Point, Size, ZoneView } from './views.ts';

type Grid = NonNullable<ZoneView['grid']>;

/** From a cell to the next, across and down. Hexagons interlock one way, and every other line is shifted the other. */
function stepsOf({ cells, width, height }: Grid): { step: Point; shift: Point } {
  if (cells === 'square') return { step: { x: width, y: height }, shift: { x: 0, y: 0 } };
  return width > height
    ? { step: { x: width * 0.75, y: height }, shift: { x: 0, y: height / 2 } }
    : { step: { x: width, y: height * 0.75 }, shift: { x: width / 2, y: 0 } };
}

export function sizeOfGrid(grid: Grid): Size {
  const { step, shift } = stepsOf(grid);
  return {
    width: grid.width + step.x * (grid.columns - 1) + (grid.rows > 1 ? shift.x : 0),
    height: grid.height + step.y * (grid.rows - 1) + (grid.columns > 1 ? shift.y : 0),
  };
}

/** The centres of a zone's cells, in reading order. */
export function cellsOf({ grid, x, y, width, height }: ZoneView): Point[] {
  if (!grid) return [];
  const { step, shift } = stepsOf(grid);
  return Array.from({ length: grid.columns * grid.rows }, (_, index) => {
    const [column, row] = [index % grid.columns, Math.floor(index / grid.columns)];
    return {
      x: x + (grid.width - width) / 2 + column * step.x + (row % 2) * shift.x,
      y: y + (grid.height - height) / 2 + row * step.y + (column % 2) * shift.y,
    };
  });
}

/** The smallest zone that a point is in, and the place that it snaps to there. */
export function landing(zones: readonly ZoneView[], { x, y }: Point): Point & { zone?: ZoneView } {
  const [zone] = zones
    .filter((one) => Math.abs(x - one.x) <= one.width / 2 && Math.abs(y - one.y) <= one.height / 2)
    .sort((a, b) => a.width * a.height - b.width * b.height);
  if (!zone || zone.shape === 'free') return { x, y, zone };
  const away = (cell: Point) => Math.hypot(cell.x - x, cell.y - y);
  const [first = zone, ...cells] = cellsOf(zone);
  const nearest = cells.reduce<Point>((best, cell) => (away(cell) < away(best) ? cell : best), first);
  return { x: nearest.x, y: nearest.y, zone };
}
