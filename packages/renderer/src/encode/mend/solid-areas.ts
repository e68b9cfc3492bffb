import { BoundedCache } from '@deckle/core';
import type { Pixels } from '../../assets/decode.ts';
import type { Picture } from '../../assets/picture.ts';
import { AXES, type Axis, across, along, boundsOf, EPSILON, type Pair, perAxis, sum } from '../../geometry.ts';
import type { Shape, StrokeItem } from '../../paint/scene.ts';
import { byPath, edgesOf, sharedPath } from '../../path-data.ts';
import { type Area, areaOf, holdsArea, meet, moveArea, stretchesBetween } from './areas.ts';

/** A longer path is art, which has no sides for a neighbour to touch. */
const LONGEST_PATH = 1500;
const MOST_PIECES = 40;
/** A picture with more opaque stripes than this is a texture. */
const MOST_STRIPES = 4;

interface Piece {
  from: Pair;
  to: Pair;
  bounds: Area;
  /** The axis that it runs along, if it is straight and upright. */
  axis?: Axis;
  isCurved: boolean;
}

/** A straight side that is not upright. `behind` is where a line inward from its middle leaves the shape. */
export interface Slope {
  from: Pair;
  to: Pair;
  behind: Pair;
}

function piecesOf(d: string, closes: boolean): Piece[] {
  if (d.length > LONGEST_PATH) return [];
  const pieces: Piece[] = [];
  let first: Pair = [0, 0];
  let from = first;
  const add = (to: Pair, controls: Pair[] = []) => {
    if (controls.length || from[0] !== to[0] || from[1] !== to[1]) {
      const bounds = areaOf(boundsOf(controls.concat([from, to])));
      const { start, end } = bounds;
      const axis = end[1] - start[1] < 1e-4 ? 0 : end[0] - start[0] < 1e-4 ? 1 : undefined;
      pieces.push({ from, to, bounds, axis, isCurved: controls.length > 0 });
    }
    from = to;
  };
  for (const edge of edgesOf(sharedPath(d))) {
    const verb = edge[0];
    const points: Pair[] = [];
    for (let at = 2; at < edge.length; at += 2) points.push([edge[at - 1], edge[at]] as Pair);
    if (verb === 'closePath' || (verb === 'moveTo' && closes)) add(first);
    if (verb === 'moveTo') from = first = points[0] as Pair;
    else if (points.length) add(points.pop() as Pair, points);
    if (pieces.length > MOST_PIECES) return [];
  }
  if (closes) add(first);
  return pieces.length > MOST_PIECES ? [] : pieces;
}

/** Few are kept: a shape's areas and its slopes are asked for one after the other. */
const piecesOfFill = byPath((d) => piecesOf(d, true), 5000);
const piecesOfLine = byPath((d) => piecesOf(d, false), 2000);

/** The stretches along an axis, in each strip across it, that pass a test. Like ones in neighbouring strips are joined. */
function runsOf(axis: Axis, grid: Pair<Pair[]>, isIn: (place: number, strip: number) => unknown): Area[] {
  const other = across(axis);
  const cells = grid[axis];
  const runs: Area[] = [];
  let last: Area[] = [];
  grid[other].forEach(({ 0: low, 1: high }, strip) => {
    const open: Area[] = [];
    for (let place = 0; place < cells.length; place++) {
      if (!isIn(place, strip)) continue;
      const from = (cells[place] as Pair)[0];
      while (place + 1 < cells.length && isIn(place + 1, strip)) place++;
      const to = (cells[place] as Pair)[1];
      const before = last.find(({ start, end }) => start[axis] === from && end[axis] === to);
      const run = before ?? { start: along(axis, from, low), end: along(axis, to, high) };
      if (before) before.end[other] = high;
      else runs.push(run);
      open.push(run);
    }
    last = open;
  });
  return runs;
}

const isInside = (winding: number, evenOdd?: boolean): boolean => (evenOdd ? winding % 2 : winding) !== 0;

/** Which cells of one row of a grid lie inside a shape, and clear of its curves and slopes. */
function cellsInside(pieces: Piece[], evenOdd: boolean | undefined, columns: Pair[], row: Pair): boolean[] {
  const y = (row[0] + row[1]) / 2;
  const near = pieces.filter(({ bounds }) => bounds.start[1] <= row[1] && bounds.end[1] >= row[0]);
  const cell: Area = { start: [0, row[0]], end: [0, row[1]] };
  return columns.map((column) => {
    cell.start[0] = column[0];
    cell.end[0] = column[1];
    let winding = 0;
    for (let index = 0; index < near.length; index++) {
      const { axis, from, to, bounds } = near[index] as Piece;
      if (axis === undefined && meet(bounds, cell)) return false;
      if (bounds.start[0] > (column[0] + column[1]) / 2) winding += +(to[1] > y) - +(from[1] > y);
    }
    return isInside(winding, evenOdd);
  });
}

function findAreas({ d, evenOdd }: Shape): Area[] {
  const pieces = piecesOfFill(d);
  const grid = perAxis((axis) =>
    stretchesBetween(
      pieces.map(({ bounds }) => bounds.start[axis]).concat(pieces.map(({ bounds }) => bounds.end[axis])),
    ),
  );
  const rows = grid[1].map((row) => cellsInside(pieces, evenOdd, grid[0], row));
  const runs = [...runsOf(0, grid, (x, y) => rows[y]?.[x]), ...runsOf(1, grid, (y, x) => rows[y]?.[x])];
  return runs.filter((run, i) => !runs.some((other, j) => holdsArea(other, run) && (j < i || !holdsArea(run, other))));
}

/** The cards of a deck share most of their shapes. */
function remembering<T>(find: (shape: Shape) => T[]): (shape: Shape) => T[] {
  const known = new BoundedCache<T[]>(1e6);
  return (shape) => {
    if (shape.d.length > LONGEST_PATH) return [];
    const key = shape.evenOdd ? ` ${shape.d}` : shape.d;
    return known.get(key) ?? known.set(key, find(shape), key.length + 200);
  };
}

/** Upright rectangles that a shape wholly covers. They keep clear of its curves and slopes. */
export const areasOfShape = remembering(findAreas);

/** How far a line from a point runs before it meets each piece, and which way that piece crosses it. */
function crossingsOf(pieces: Piece[], [x, y]: Pair, [dx, dy]: Pair): Pair[] {
  const crossings: Pair[] = [];
  for (const { from, to } of pieces) {
    const before = (from[1] - y) * dx - (from[0] - x) * dy;
    const after = (to[1] - y) * dx - (to[0] - x) * dy;
    if (before > 0 === after > 0) continue;
    const hit = perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * before) / (before - after));
    const distance = (hit[0] - x) * dx + (hit[1] - y) * dy;
    if (distance > EPSILON) crossings.push([distance, after > 0 ? 1 : -1]);
  }
  return crossings;
}

function findSlopes({ d, evenOdd }: Shape): Slope[] {
  const pieces = piecesOfFill(d);
  return pieces.flatMap(({ from, to, axis, isCurved }) => {
    if (axis !== undefined || isCurved) return [];
    const middle = perAxis((i) => (from[i] + to[i]) / 2);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    return [length, -length].flatMap((signed) => {
      const way: Pair = [(from[1] - to[1]) / signed, (to[0] - from[0]) / signed];
      const crossings = crossingsOf(pieces, middle, way);
      if (
        !isInside(
          sum(crossings, ([, turn]) => turn),
          evenOdd,
        )
      )
        return [];
      const depth = Math.min(...crossings.map(([distance]) => distance));
      return { from, to, behind: perAxis((i) => middle[i] + way[i] * depth) };
    });
  });
}

export const slopesOfShape = remembering(findSlopes);

/** The rectangles that the upright pieces of a stroke cover. */
export function areasOfStroke({ d, pen }: StrokeItem): Area[] {
  if (pen.dash?.length) return [];
  return piecesOfLine(d).flatMap(({ axis, bounds }) => {
    if (axis === undefined) return [];
    const reach = along(axis, 0, pen.width / 2);
    return { start: perAxis((i) => bounds.start[i] - reach[i]), end: perAxis((i) => bounds.end[i] + reach[i]) };
  });
}

/** The part of a picture that is shown, in a box of 1 by 1. */
export const cropOf = ({ crop, whole }: Picture): Area =>
  moveArea(areaOf(crop), [1 / whole[0], 0, 0, 1 / whole[1], 0, 0]);

/** The stripes of that part which are opaque from side to side. */
export function areasOfPixels({ data, width, height }: Pixels, { start, end }: Area): Area[] {
  const size: Pair = [width, height];
  const step: Pair = [4, width * 4];
  // Where a picture was trimmed, its edge may be soft.
  const first = perAxis((axis) => (start[axis] ? Math.floor(start[axis] * size[axis]) + 2 : 0));
  const stop = perAxis((axis) => (end[axis] < 1 - 1e-9 ? Math.ceil(end[axis] * size[axis]) - 2 : size[axis]));
  if (AXES.some((axis) => stop[axis] <= first[axis])) return [];
  const stripes = (axis: Axis) => {
    const other = across(axis);
    const edgeAt = (line: number) =>
      line === first[axis] ? start[axis] : line === stop[axis] ? end[axis] : line / size[axis];
    const found: Area[] = [];
    for (let line = first[axis]; line < stop[axis]; line++) {
      let at = line * step[axis] + first[other] * step[other] + 3;
      let left = stop[other] - first[other];
      for (; left && (data[at] as number) >= 254; left--) at += step[other];
      if (left) continue;
      const last = found.at(-1);
      if (last?.end[axis] === edgeAt(line)) last.end[axis] = edgeAt(line + 1);
      else
        found.push({ start: along(axis, edgeAt(line), start[other]), end: along(axis, edgeAt(line + 1), end[other]) });
    }
    return found.length > MOST_STRIPES ? [] : found;
  };
  const rows = stripes(1);
  return rows[0]?.start[1] === start[1] && rows[0].end[1] === end[1] ? rows : [...rows, ...stripes(0)];
}
