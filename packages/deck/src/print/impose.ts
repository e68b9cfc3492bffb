import { breathe, hashBytes } from '@deckle/core';
import { composeCollage, type Item, type Placed, type Scene } from '@deckle/renderer';
import { type Arrangement, arrange, fitsPage, type Slot } from './arrange.ts';
import { calibrationPages } from './calibration.ts';
import { createNumberSetter, numberPage } from './labels.ts';
import { backMarks, cutMarks, foldMark, outlineMarks } from './marks.ts';
import { type Extent, growRect, sizeOf } from './measures.ts';
import type { PrintSettings } from './options.ts';
import { type Face, paintOverspill, placeFaces } from './paint-faces.ts';
import type { Piece } from './pieces.ts';
import { backOf, behind, checkOnPage, frontOf, type Page, partOf } from './sheet-sides.ts';
import { silhouetteMarks } from './silhouette-marks.ts';

/** Gives a function that gives the pages of a sheet. Most sheets have the same marks, which are made once. */
function createSheetPainter(
  arrangement: Arrangement<Piece>,
  settings: PrintSettings,
): (slots: Slot<Piece>[]) => Page[] {
  const { page, fold } = arrangement;
  const paper = { width: page[0], height: page[1] };
  const turnOver = behind(arrangement, settings);
  const crease = fold === undefined || settings.marks === 'none' ? [] : partOf(paper, foldMark(page, fold));
  const registration = settings.marks === 'silhouette' ? partOf(paper, silhouetteMarks(page)) : [];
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
    return { size: page, parts: [...overspill, ...placeFaces(faces, settings), ...marks], trims };
  }

  const outlineOf = ({ side, matrix }: Face) =>
    side.cut || side.die.folds
      ? once(side.die.d, side, () => outlineMarks(side, settings)).map((part) => ({ ...part, matrix }))
      : [];

  return (slots) => {
    const fronts = slots.map(frontOf);
    const front = pageOf(fronts, 'front', cutMarks);
    front.parts = front.parts.concat(fronts.flatMap(outlineOf), registration);
    front.cuts = fronts.map(({ side, matrix }) => ({ die: side.die, matrix }));
    if (!settings.duplex) return [front];
    const backs = slots.flatMap((slot) => backOf(slot, turnOver));
    checkOnPage(backs, page, settings);
    // Ticks from the backs could cross the fold and reach the fronts.
    const back = pageOf(backs, 'back', fold === undefined ? backMarks : () => []);
    if (fold === undefined) return [front, { ...back, isBack: true }];
    return [{ ...front, parts: [...front.parts, ...back.parts, ...crease], trims: [...front.trims, ...back.trims] }];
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
  return pages;
}

/** A page as it is printed, and what a machine would cut from it. */
export type LaidPage = Pick<Page, 'cuts'> & { scene: Scene };

/** Lays pieces on paper. Those that are spread over several pages come last. */
export async function layOutPages(pieces: Piece[], given: PrintSettings, signal?: AbortSignal): Promise<LaidPage[]> {
  const settings = pieces.some(({ back }) => back) ? given : { ...given, duplex: false as const };
  const large = new Set(settings.tile ? pieces.filter(({ front }) => !fitsPage(sizeOf(front), settings)) : []);
  const sized = pieces.filter((piece) => !large.has(piece)).map((piece) => ({ ...piece, size: sizeOf(piece.front) }));
  const arrangement = await arrange(sized, settings, signal);
  let pages = await paintSheets(arrangement, settings, signal);
  for (const piece of large)
    pages = pages.concat(await (await import('./tile-pages.ts')).tilePages(piece, settings, signal));
  // An empty back page keeps later sheets in step. At the end there are none.
  if (!pages.at(-1)?.trims.length) pages.pop();
  const first = given.calibration ? await calibrationPages(pages[0]?.size ?? arrangement.page, given) : [];
  const laid = first.map((scene): LaidPage => ({ scene }));
  const total = laid.length + pages.length;
  const setNumber = createNumberSetter();
  const composed = new Map<Placed[], Scene>();
  for (const { size, parts, trims, cuts, isBack } of pages) {
    await breathe(signal);
    if (settings.pageNumbers) {
      const cards = trims.map((trim) => growRect(trim, settings.bleed));
      const label = await setNumber(`Page ${laid.length + 1} of ${total}${isBack ? ' (back)' : ''}`);
      const number = partOf({ width: size[0], height: size[1] }, [numberPage(label, size, cards)]);
      laid.push({ scene: composeCollage(size, [...parts, ...number]), cuts });
      continue;
    }
    if (!composed.has(parts)) composed.set(parts, composeCollage(size, parts));
    laid.push({ scene: composed.get(parts) as Scene, cuts });
  }
  return laid;
}

/** Gives one scene for each page. */
export const impose = async (...job: Parameters<typeof layOutPages>): Promise<Scene[]> =>
  (await layOutPages(...job)).map(({ scene }) => scene);
