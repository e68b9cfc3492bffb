import { DeckleError } from '@deckle/core';
import { mm, type Pair, type Rect } from '@deckle/renderer';
import { EPSILON, inMillimetres, isSameSize, showSize, swap } from './measures.ts';
import type { PrintSettings } from './options.ts';
import { capacityOf, gridOf, type Packed, packGrid, packMixed } from './pack.ts';
import { SILHOUETTE_ROOM } from './silhouette-marks.ts';

export interface Sized {
  label: string;
  size: Pair;
  copies: number;
}

/** Where one copy's front lies on its page. */
export interface Slot<T> {
  piece: T;
  trim: Rect;
  /** A quarter, clockwise. */
  turned: boolean;
}

export interface Arrangement<T> {
  page: Pair;
  /** The side of the page that a fold halves: its width (0) or its height (1). */
  fold?: 0 | 1;
  sheets: Slot<T>[][];
}

/** A way to hold the paper, with the room that it leaves for fronts and their bleed. */
interface Frame extends Omit<Arrangement<never>, 'sheets'> {
  room: Pair;
  /** From the middle of the page to that of the room. */
  shift: Pair;
}

/** Between the fold and the cards, so that the crease is cut away. */
const GUTTER = mm(3);
/** The least margin that holds a page number. */
const NUMBER_MARGIN = mm(3);

export function framesOf({ page, orientation, margin, duplex, pageNumbers, marks, overspill }: PrintSettings): Frame[] {
  const portrait = page[0] <= page[1] ? page : swap(page);
  const pages = { auto: [page, swap(page)], portrait: [portrait], landscape: [swap(portrait)] }[orientation];
  const edge = Math.max(margin, pageNumbers ? NUMBER_MARGIN : 0);
  if (marks === 'silhouette') {
    const clear = SILHOUETTE_ROOM.edge + overspill.width;
    const [far, near] = [Math.max(edge, clear), Math.max(edge, clear + SILHOUETTE_ROOM.square)];
    // The cards pass either below the square or beside it.
    return pages.flatMap((page) =>
      [1, 0].map((past) => ({
        page,
        room: page.map((side, axis) => Math.max(0, side - far - (axis === past ? near : far))) as Pair,
        shift: page.map((_, axis) => (axis === past ? (near - far) / 2 : 0)) as Pair,
      })),
    );
  }
  const folds = duplex === 'fold' ? ([0, 1] as const) : [undefined];
  return pages.flatMap((page) =>
    folds.map((fold) => {
      const room = page.map((side, axis) => Math.max(0, axis === fold ? side / 2 - GUTTER - edge : side - 2 * edge));
      return { page, fold, room: room as Pair, shift: [0, 0] };
    }),
  );
}

function tooLarge(
  { label, size }: Sized,
  { page, room, fold }: Frame,
  { bleed, margin, marks }: PrintSettings,
): DeckleError {
  const bled = bleed ? ` (${showSize([size[0] + 2 * bleed, size[1] + 2 * bleed])} with its bleed)` : '';
  const paper = `${fold === undefined ? 'a' : 'half of a folded'} page of ${showSize(page)}`;
  return new DeckleError(
    'print',
    `${label} is ${showSize(size)}${bled}, too large for the page: ${paper} holds ${showSize(room)} inside ${marks === 'silhouette' ? "the cutter's marks" : `margins of ${inMillimetres(margin)} mm`}. Choose a larger page or a smaller margin${bleed ? ' or bleed' : ''}. The option tile spreads it over several.`,
  );
}

/** Whether a piece has room on one page, upright or turned. */
export function fitsPage(size: Pair, settings: PrintSettings): boolean {
  const cell = size.map((side) => side + 2 * settings.bleed) as Pair;
  return framesOf(settings).some(({ room }) => capacityOf(cell, room) || capacityOf(swap(cell), room));
}

/** How far the packed boxes reach on any page. */
function reachOf(pages: Packed[][], cells: Pair[]): Pair {
  const reach: Pair = [0, 0];
  for (const { index, x, y, turned } of pages.flat()) {
    const cell = cells[index] as Pair;
    reach[0] = Math.max(reach[0], x + cell[turned ? 1 : 0]);
    reach[1] = Math.max(reach[1], y + cell[turned ? 0 : 1]);
  }
  return reach;
}

/** Gives every copy a place on a sheet. Each sheet starts at the same point, so that a stack can be cut at once. */
export async function arrange<T extends Sized>(
  pieces: T[],
  settings: PrintSettings,
  signal?: AbortSignal,
): Promise<Arrangement<T>> {
  const { bleed, gap } = settings;
  // Each box takes its gap along, and the area has one gap more for the last box.
  const cellOf = ({ size }: T): Pair => [size[0] + 2 * bleed + gap, size[1] + 2 * bleed + gap];
  const areaOf = ({ room }: Frame): Pair => [room[0] + gap, room[1] + gap];
  let frames = framesOf(settings);
  for (const piece of pieces) {
    if (Math.min(...piece.size) < 1)
      throw new DeckleError('print', `${piece.label} is ${showSize(piece.size)}. Give it a width and a height.`);
    const cell = cellOf(piece);
    const fitting = frames.filter((frame) => capacityOf(cell, areaOf(frame)) || capacityOf(swap(cell), areaOf(frame)));
    if (!fitting.length) throw tooLarge(piece, frames[0] as Frame, settings);
    frames = fitting;
  }

  const copies = pieces.flatMap((piece) => Array<T>(piece.copies).fill(piece));
  // Copies share one cell, which spares the packer most of its work.
  const cells = pieces.flatMap((piece) => Array<Pair>(piece.copies).fill(cellOf(piece)));
  const [first] = cells;
  const alike = first && cells.every((cell) => isSameSize(cell, first, EPSILON / 2)) ? first : undefined;
  const tryFrame = async (frame: Frame) => {
    const area = areaOf(frame);
    if (!alike) {
      const pages = await packMixed(cells, area, signal);
      return { frame, pages, reach: reachOf(pages, cells), cost: pages.length };
    }
    const upright = capacityOf(alike, area);
    const cell = upright ? alike : swap(alike);
    const [columns, rows] = gridOf(cell, area);
    const reach: Pair = [columns * cell[0], rows * cell[1]];
    return { frame, pages: await packGrid(cells, area, signal), reach, cost: (upright ? 0 : 0.5) - columns * rows };
  };
  const tries = [];
  for (const frame of frames) tries.push(await tryFrame(frame));
  const { frame, pages, reach } = tries.reduce((best, other) => (other.cost < best.cost ? other : best));

  const { page, fold, shift } = frame;
  const [left, top] = ([0, 1] as const).map((axis) => {
    const block = reach[axis] - gap;
    return bleed + (axis === fold ? page[axis] / 2 - GUTTER - block : (page[axis] - block) / 2 + shift[axis]);
  }) as Pair;
  const slotOf = ({ index, x, y, turned }: Packed): Slot<T> => {
    const piece = copies[index] as T;
    const [width, height] = turned ? swap(piece.size) : piece.size;
    return { piece, turned, trim: { x: left + x, y: top + y, width, height } };
  };
  return { page, fold, sheets: pages.map((packed) => packed.map(slotOf)) };
}
