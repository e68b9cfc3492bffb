import { DeckleError } from '@deckle/core';
import { type Item, type Matrix, multiply, type Pair, type Rect, type Scene, translation } from '@deckle/renderer';
import { type Arrangement, arrange, type Slot } from './arrange.ts';
import { calibrationPages } from './calibration.ts';
import { numberPage } from './labels.ts';
import { backMarks, cutMarks, foldMark, shapeMarks } from './marks.ts';
import { EPSILON, growRect, inMillimetres, mirror, sizeOf, turnRight } from './measures.ts';
import type { PrintSettings } from './options.ts';
import { createFacePainter, type Face } from './paint-faces.ts';
import { fitBack, type Piece } from './pieces.ts';

/** One side of a sheet. `cards` is where their ink lies. */
interface Page {
  items: Item[];
  cards: Rect[];
  isBack?: boolean;
}

function frontOf({ piece: { front }, trim, turned }: Slot<Piece>): Face {
  const place = translation(trim.x, trim.y);
  return { drawing: front, trim, matrix: turned ? multiply(place, turnRight(sizeOf(front))) : place };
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
  return [{ drawing: piece.back, matrix, trim: { ...trim, x, y } }];
}

function checkOnPage(backs: Face[], page: Pair, { backOffset }: PrintSettings): void {
  const overhang = ({ x, y, width, height }: Rect) => Math.max(-x, -y, x + width - page[0], y + height - page[1]);
  if (backs.every(({ trim }) => overhang(trim) <= 2 * EPSILON)) return;
  throw new DeckleError(
    'print',
    `A backOffset of ${backOffset.map(inMillimetres).join(' and ')} mm moves a back off the page. Check it, or widen the margin.`,
  );
}

function paintSheets(arrangement: Arrangement<Piece>, settings: PrintSettings): Page[] {
  const { page, fold, sheets } = arrangement;
  const paint = createFacePainter(settings);
  const turnOver = behind(arrangement, settings);
  const pageOf = (faces: Face[], marksOf: typeof cutMarks): Page => {
    const trims = faces.map(({ trim }) => trim);
    const cards = trims.map((trim) => growRect(trim, settings.bleed));
    return { items: [...paint(faces), ...marksOf(trims, settings)], cards };
  };
  const pages = sheets.flatMap((slots): Page[] => {
    const fronts = slots.map(frontOf);
    const front = pageOf(fronts, cutMarks);
    front.items.push(...fronts.flatMap((face) => shapeMarks(face, settings)));
    if (!settings.duplex) return [front];
    const backs = slots.flatMap((slot) => backOf(slot, turnOver));
    checkOnPage(backs, page, settings);
    // Ticks from the backs could cross the fold and reach the fronts.
    const back = pageOf(backs, fold === undefined ? backMarks : () => []);
    if (fold === undefined) return [front, { ...back, isBack: true }];
    const crease = settings.marks === 'none' ? [] : foldMark(page, fold);
    return [{ items: [...front.items, ...back.items, ...crease], cards: [...front.cards, ...back.cards] }];
  });
  // An empty back page keeps later sheets in step. At the end there are none.
  return pages.at(-1)?.cards.length ? pages : pages.slice(0, -1);
}

/** Lays pieces on paper. Gives one scene for each page. */
export async function impose(pieces: Piece[], given: PrintSettings): Promise<Scene[]> {
  const settings = pieces.some(({ back }) => back) ? given : { ...given, duplex: false as const };
  const arrangement = arrange(
    pieces.map((piece) => ({ ...piece, size: sizeOf(piece.front) })),
    settings,
  );
  const { page } = arrangement;
  const scenes = given.calibration ? await calibrationPages(page, given) : [];
  const pages = paintSheets(arrangement, settings);
  const total = scenes.length + pages.length;
  for (const { items, cards, isBack } of pages) {
    if (settings.pageNumbers)
      items.push(await numberPage(`Page ${scenes.length + 1} of ${total}${isBack ? ' (back)' : ''}`, page, cards));
    scenes.push({ width: page[0], height: page[1], items });
  }
  return scenes;
}
