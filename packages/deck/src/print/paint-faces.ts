import { type Item, type Matrix, multiply, type Placed, type Rect, rectPath, translation } from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import { growRect } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { KeptSide } from './pieces.ts';

/** One side of one copy, on a page. */
export interface Face {
  side: KeptSide;
  /** From the side to the page. */
  matrix: Matrix;
  trim: Rect;
}

/** How far a card runs under the next, so that anti-aliasing leaves no pale seam between them. */
const TUCK = 1;

/** A little bleed, cut off again, is what turns a card's corners square. It also rids a box of its lines. */
export const squaringBleed = ({ isCard, die }: CardSide): number => (isCard || die.folds ? TUCK : 0);

/** Paints a side once, however often it is placed. */
export async function keepSide(side: CardSide, settings: PrintSettings): Promise<KeptSide> {
  const bleed = Math.max(settings.bleed, settings.corners === 'square' || side.die.folds ? squaringBleed(side) : 0);
  return {
    width: side.width,
    height: side.height,
    cut: side.cut,
    die: side.die,
    bleed,
    scene: await side.packAt(bleed),
  };
}

const keyOf = ({ x, y, width, height }: Rect) => String([x, y, width, height].map((value) => Math.round(value * 4)));

export function placeFaces(faces: Face[], { bleed }: PrintSettings): Placed[] {
  const cards = new Set(faces.filter(({ side }) => side.bleed).map(({ trim }) => keyOf(trim)));
  const inReadingOrder = faces.toSorted((a, b) => Math.round(a.trim.y - b.trim.y) || a.trim.x - b.trim.x);
  return inReadingOrder.map(({ side, matrix, trim }) => {
    const clip = growRect(trim, bleed);
    if (cards.has(keyOf({ ...trim, x: trim.x + trim.width }))) clip.width += TUCK;
    if (cards.has(keyOf({ ...trim, y: trim.y + trim.height }))) clip.height += TUCK;
    return { scene: side.scene, matrix: multiply(matrix, translation(-side.bleed, -side.bleed)), clip };
  });
}

export function paintOverspill(trims: Rect[], { bleed, overspill }: PrintSettings): Item[] {
  if (!overspill.width || !trims.length) return [];
  const around = (by: number) => trims.map((trim) => rectPath(growRect(trim, bleed + by))).join('');
  // What a piece leaves unpainted must still be paper.
  return [
    { type: 'fill', d: around(overspill.width), ink: overspill.color },
    { type: 'fill', d: around(-TUCK), ink: '#ffffff' },
  ];
}
