import { breathe, DeckleError, hashBytes } from '@deckle/core';
import {
  composeCollage,
  type Item,
  type Matrix,
  multiply,
  type Pair,
  type Placed,
  packScene,
  type Rect,
  type Scene,
  translation,
} from '@deckle/renderer';
import { type Arrangement, arrange, type Slot } from './arrange.ts';
import { calibrationPages } from './calibration.ts';
import { createNumberSetter, numberPage } from './labels.ts';
import { backMarks, cutMarks, foldMark, shapeMarks } from './marks.ts';
import { EPSILON, type Extent, growRect, inMillimetres, mirror, sizeOf, turnRight } from './measures.ts';
import type { PrintSettings } from './options.ts';
import { type Face, paintOverspill, placeFaces } from './paint-faces.ts';
import { fitBack, type Piece } from './pieces.ts';

/** One side of a sheet. */
interface Page {
  parts: Placed[];
  trims: Rect[];
  isBack?: boolean;
}

function frontOf({ piece: { front }, trim, turned }: Slot<Piece>): Face {
  const place = translation(trim.x, trim.y);
  return { side: front, trim, matrix: turned ? multiply(place, turnRight(sizeOf(front))) : place };
}

/** From a point of the fronts to the point that lies behind it. */
function behind({ page, fold }: Arrangement<Piece>, { duplex, backOffset }: PrintSettings): Matrix {
  if (fold !== undefined) return mirror(fold, page[fold]);
  // Paper that turns on its left or right edge swaps left and right.
  const axis = page[0] <= page[1] === (duplex === 'long-edge') ? 0 : 1;
  return multiply(translation(...backOffset), mirror(axis, page[axis]));
}

function backOf(slot: Slot<Piece>, turnOver: Matrix): Face[] {
  const { piece, trim } = slot;
  if (!piece.back) return [];
  const [across, , , down, right, below] = turnOver;
  const x = right + (across < 0 ? -trim.x - trim.width : trim.x);
  const y = below + (down < 0 ? -trim.y - trim.height : trim.y);
  // The paper is turned over, and so is the piece. The two mirrors leave a turn, which is right however the piece lies.
  const matrix = multiply(turnOver, frontOf(slot).matrix, mirror(0, piece.front.width), fitBack(piece, piece.back));
  return [{ side: piece.back, matrix, trim: { ...trim, x, y } }];
}

function checkOnPage(backs: Face[], page: Pair, { backOffset }: PrintSettings): void {
  const overhang = ({ x, y, width, height }: Rect) => Math.max(-x, -y, x + width - page[0], y + height - page[1]);
  if (backs.every(({ trim }) => overhang(trim) <= 2 * EPSILON)) return;
  throw new DeckleError(
    'print',
    `A backOffset of ${backOffset.map(inMillimetres).join(' and ')} mm moves a back off the page. Check it, or widen the margin.`,
  );
}

const partOf = ({ width, height }: Extent, items: Item[]): Placed[] =>
  items.length ? [{ scene: packScene({ width, height, items }) }] : [];

/** Gives a function that gives the pages of a sheet. Most sheets have the same marks, which are made once. */
function createSheetPainter(
  arrangement: Arrangement<Piece>,
  settings: PrintSettings,
): (slots: Slot<Piece>[]) => Page[] {
  const { page, fold } = arrangement;
  const paper = { width: page[0], height: page[1] };
  const turnOver = behind(arrangement, settings);
  const crease = fold === undefined || settings.marks === 'none' ? [] : partOf(paper, foldMark(page, fold));
  const made = new Map<string, Placed[]>();
  const once = (key: string, size: Extent, paint: () => Item[]) => {
    if (!made.has(key)) made.set(key, partOf(size, paint()));
    return made.get(key) as Placed[];
  };

  function pageOf(faces: Face[], kind: string, marksOf: typeof cutMarks): Page {
    const trims = faces.map(({ trim }) => trim);
    const layout = hashBytes(JSON.stringify(trims));
    const overspill = once(`overspill ${layout}`, paper, () => paintOverspill(trims, settings));
    const marks = once(`${kind} ${layout}`, paper, () => marksOf(trims, settings));
    return { parts: [...overspill, ...placeFaces(faces, settings), ...marks], trims };
  }

  const outlineOf = ({ side, matrix }: Face) =>
    side.cut ? once(side.cut, side, () => shapeMarks(side.cut, settings)).map((part) => ({ ...part, matrix })) : [];

  return (slots) => {
    const fronts = slots.map(frontOf);
    const front = pageOf(fronts, 'front', cutMarks);
    front.parts = front.parts.concat(fronts.flatMap(outlineOf));
    if (!settings.duplex) return [front];
    const backs = slots.flatMap((slot) => backOf(slot, turnOver));
    checkOnPage(backs, page, settings);
    // Ticks from the backs could cross the fold and reach the fronts.
    const back = pageOf(backs, 'back', fold === undefined ? backMarks : () => []);
    if (fold === undefined) return [front, { ...back, isBack: true }];
    return [{ parts: [...front.parts, ...back.parts, ...crease], trims: [...front.trims, ...back.trims] }];
  };
}

const isSameSheet = (a: Slot<Piece>[], b: Slot<Piece>[] | undefined) =>
  a.length === b?.length &&
  a.every(({ piece, turned, trim: { x, y } }, at) => {
    const other = b[at] as Slot<Piece>;
    return piece === other.piece && turned === other.turned && x === other.trim.x && y === other.trim.y;
  });

async function paintSheets(arrangement: Arrangement<Piece>, settings: PrintSettings, signal?: AbortSignal) {
  const { sheets } = arrangement;
  const paint = createSheetPainter(arrangement, settings);
  const pages: Page[] = [];
  let painted: Page[] = [];
  for (const [index, slots] of sheets.entries()) {
    await breathe(signal);
    if (!isSameSheet(slots, sheets[index - 1])) painted = paint(slots);
    pages.push(...painted);
  }
  // An empty back page keeps later sheets in step. At the end there are none.
  return pages.at(-1)?.trims.length ? pages : pages.slice(0, -1);
}

/** Lays pieces on paper. Gives one scene for each page. */
export async function impose(pieces: Piece[], given: PrintSettings, signal?: AbortSignal): Promise<Scene[]> {
  const settings = pieces.some(({ back }) => back) ? given : { ...given, duplex: false as const };
  const sized = pieces.map((piece) => ({ ...piece, size: sizeOf(piece.front) }));
  const arrangement = await arrange(sized, settings, signal);
  const { page } = arrangement;
  const scenes = given.calibration ? await calibrationPages(page, given) : [];
  const pages = await paintSheets(arrangement, settings, signal);
  const total = scenes.length + pages.length;
  const setNumber = createNumberSetter();
  const composed = new Map<Placed[], Scene>();
  for (const { parts, trims, isBack } of pages) {
    await breathe(signal);
    if (settings.pageNumbers) {
      const cards = trims.map((trim) => growRect(trim, settings.bleed));
      const label = await setNumber(`Page ${scenes.length + 1} of ${total}${isBack ? ' (back)' : ''}`);
      const number = numberPage(label, page, cards);
      scenes.push(composeCollage(page, [...parts, ...partOf({ width: page[0], height: page[1] }, [number])]));
      continue;
    }
    if (!composed.has(parts)) composed.set(parts, composeCollage(page, parts));
    scenes.push(composed.get(parts) as Scene);
  }
  return scenes;
}
