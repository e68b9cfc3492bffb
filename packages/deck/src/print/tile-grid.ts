// How a piece that is larger than the page is divided.
import { DeckleError } from '@deckle/core';
import { mm, type Pair, type Rect } from '@deckle/renderer';
import { framesOf } from './arrange.ts';
import { EPSILON, inMillimetres, showSize, sizeOf } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { Piece } from './pieces.ts';

/** Above a tile, for its name and its ticks. */
export const HEADING = mm(9);
/** Rows have letters. */
const MOST = 26;

/** One page's share, from the top left of the piece's trim. */
export interface Tile {
  /** Such as `B3`: the second row, and the third column. */
  name: string;
  column: number;
  row: number;
  /** All that is printed. */
  shown: Rect;
  /** What is seen of that once the pages are joined. Two tiles meet in the middle of their overlap. */
  kept: Rect;
}

export interface TileGrid {
  page: Pair;
  /** Where on each page a tile starts, and the size of the room from there. */
  room: Rect;
  columns: number;
  rows: number;
  tiles: Tile[];
}

export const nameTile = (column: number, row: number): string => `${String.fromCharCode(65 + row)}${column + 1}`;

/** Equal tiles, so that none is a sliver, on the way of holding the paper that needs the fewest. */
export function divide({ label, front }: Piece, settings: PrintSettings, overlap: number): TileGrid {
  const { bleed } = settings;
  const size = sizeOf(front);
  const ways = framesOf({ ...settings, duplex: false }).map(({ page, room, shift }) => {
    const [x, y] = ([0, 1] as const).map((axis) => (page[axis] - room[axis]) / 2 + shift[axis]) as Pair;
    const free: Pair = [room[0], room[1] - HEADING];
    const counts = free.map((length, axis) => {
      const whole = (size[axis] as number) + 2 * bleed;
      if (whole <= length + EPSILON) return 1;
      return length >= 2 * overlap && length > 0
        ? Math.ceil((whole - overlap - EPSILON) / (length - overlap))
        : Infinity;
    }) as Pair;
    return { page, counts, room: { x, y: y + HEADING, width: free[0], height: free[1] } };
  });
  const cost = ({ counts }: (typeof ways)[number]) => (Math.max(...counts) > MOST ? Infinity : counts[0] * counts[1]);
  const best = ways.reduce((best, other) => (cost(other) < cost(best) ? other : best));
  const { page, room, counts } = best;
  if (cost(best) === Infinity)
    throw new DeckleError(
      'print',
      `${label} is ${showSize(size)}, which ${MOST} by ${MOST} pages of ${showSize(page)} cannot hold with an overlap of ${inMillimetres(overlap)} mm. Choose a larger page or a smaller overlap.`,
    );
  function span(axis: 0 | 1, at: number) {
    const step = (size[axis] + 2 * bleed - overlap) / counts[axis];
    const start = at * step - bleed;
    const from = at ? start + overlap / 2 : 0;
    const to = at + 1 < counts[axis] ? start + step + overlap / 2 : size[axis];
    return { start, length: step + overlap, from, kept: to - from };
  }
  const [columns, rows] = counts;
  const tiles = Array.from({ length: columns * rows }, (_, index): Tile => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const [x, y] = [span(0, column), span(1, row)];
    return {
      name: nameTile(column, row),
      column,
      row,
      shown: { x: x.start, y: y.start, width: x.length, height: y.length },
      kept: { x: x.from, y: y.from, width: x.kept, height: y.kept },
    };
  });
  return { page, room, columns, rows, tiles };
}
