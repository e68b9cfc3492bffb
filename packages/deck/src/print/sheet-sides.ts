// Where a piece's front lies on a sheet, and its back behind that.
import { DeckleError } from '@deckle/core';
import {
  type Die,
  type Item,
  type Matrix,
  multiply,
  type Pair,
  type Placed,
  packScene,
  type Rect,
  translation,
} from '@deckle/renderer';
import type { Arrangement, Slot } from './arrange.ts';
import { EPSILON, type Extent, inMillimetres, mirror, sizeOf, turnRight } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { Face } from './paint-faces.ts';
import { fitBack, type Piece } from './pieces.ts';

/** The edge of one piece on a page. */
export interface Cut {
  die: Die;
  /** From the piece to the page. */
  matrix: Matrix;
  /** The part of the piece that this page has. Default: all. */
  within?: Rect;
}

/** One side of a sheet. */
export interface Page {
  size: Pair;
  parts: Placed[];
  trims: Rect[];
  /** Only a front has them. */
  cuts?: Cut[];
  isBack?: boolean;
}

export const partOf = ({ width, height }: Extent, items: Item[]): Placed[] =>
  items.length ? [{ scene: packScene({ width, height, items }) }] : [];

export function frontOf({ piece: { front }, trim, turned }: Slot<Piece>): Face {
  const place = translation(trim.x, trim.y);
  return { side: front, trim, matrix: turned ? multiply(place, turnRight(sizeOf(front))) : place };
}

/** From a point of the fronts to the point that lies behind it. */
export function behind(
  { page, fold }: Omit<Arrangement<never>, 'sheets'>,
  { duplex, backOffset }: Pick<PrintSettings, 'duplex' | 'backOffset'>,
): Matrix {
  if (fold !== undefined) return mirror(fold, page[fold]);
  // Paper that turns on its left or right edge swaps left and right.
  const axis = page[0] <= page[1] === (duplex === 'long-edge') ? 0 : 1;
  return multiply(translation(...backOffset), mirror(axis, page[axis]));
}

export function rectBehind(rect: Rect, [across, , , down, right, below]: Matrix): Rect {
  const x = right + (across < 0 ? -rect.x - rect.width : rect.x);
  const y = below + (down < 0 ? -rect.y - rect.height : rect.y);
  return { ...rect, x, y };
}

export function backOf(slot: Slot<Piece>, turnOver: Matrix): Face[] {
  const { piece, trim } = slot;
  if (!piece.back) return [];
  // The paper is turned over, and so is the piece. The two mirrors leave a turn, which is right however the piece lies.
  const matrix = multiply(turnOver, frontOf(slot).matrix, mirror(0, piece.front.width), fitBack(piece, piece.back));
  return [{ side: piece.back, matrix, trim: rectBehind(trim, turnOver) }];
}

export function checkOnPage(backs: Pick<Face, 'trim'>[], page: Pair, { backOffset }: PrintSettings): void {
  const overhang = ({ x, y, width, height }: Rect) => Math.max(-x, -y, x + width - page[0], y + height - page[1]);
  if (backs.every(({ trim }) => overhang(trim) <= 2 * EPSILON)) return;
  throw new DeckleError(
    'print',
    `A backOffset of ${backOffset.map(inMillimetres).join(' and ')} mm moves a back off the page. Check it, or widen the margin.`,
  );
}
