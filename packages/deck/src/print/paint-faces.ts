import {
  type Drawing,
  type Item,
  type Matrix,
  multiply,
  type Rect,
  rectPath,
  type Scene,
  sceneOf,
  type TreeNode,
  translation,
} from '@deckle/renderer';
import { growRect, isSameSize, sizeOf } from './measures.ts';
import type { PrintSettings } from './options.ts';

/** One side of one copy, on a page. */
export interface Face {
  drawing: Drawing;
  /** From the drawing to the page. */
  matrix: Matrix;
  trim: Rect;
}

/** How far a card runs under the next, so that anti-aliasing leaves no pale seam between them. */
const TUCK = 1;

const isCard = (node: TreeNode): boolean =>
  node.type === 'Card' || node.children.some((child) => isSameSize(sizeOf(child), sizeOf(node)) && isCard(child));

/** A little bleed, cut off again, is what turns a card's corners square. Other shapes keep their outline. */
export const squaringBleed = (drawing: Drawing): number => (isCard(drawing.tree) ? TUCK : 0);

const keyOf = ({ x, y, width, height }: Rect) => String([x, y, width, height].map((value) => Math.round(value * 4)));

/** Gives a function that paints the faces of a page. It paints each drawing once, however often that is placed. */
export function createFacePainter({ bleed, corners, overspill }: PrintSettings): (faces: Face[]) => Item[] {
  const scenes = new Map<Drawing, Scene>();
  const bleedOf = (drawing: Drawing) => Math.max(bleed, corners === 'square' ? squaringBleed(drawing) : 0);

  function paintFace({ drawing, matrix, trim }: Face, cards: Set<string>): Item {
    const painted = bleedOf(drawing);
    const scene = scenes.get(drawing) ?? sceneOf(drawing, painted);
    scenes.set(drawing, scene);
    const clip = growRect(trim, bleed);
    if (cards.has(keyOf({ ...trim, x: trim.x + trim.width }))) clip.width += TUCK;
    if (cards.has(keyOf({ ...trim, y: trim.y + trim.height }))) clip.height += TUCK;
    const placed = multiply(matrix, translation(-painted, -painted));
    return {
      type: 'group',
      clip: { d: rectPath(clip) },
      items: [{ type: 'group', matrix: placed, items: scene.items }],
    };
  }

  function paintOverspill(faces: Face[]): Item[] {
    if (!overspill.width || !faces.length) return [];
    const around = (by: number) => faces.map(({ trim }) => rectPath(growRect(trim, bleed + by))).join('');
    // What a piece leaves unpainted must still be paper.
    return [
      { type: 'fill', d: around(overspill.width), ink: overspill.color },
      { type: 'fill', d: around(-TUCK), ink: '#ffffff' },
    ];
  }

  return (faces) => {
    const cards = new Set(faces.filter(({ drawing }) => bleedOf(drawing)).map(({ trim }) => keyOf(trim)));
    const inReadingOrder = faces.toSorted((a, b) => Math.round(a.trim.y - b.trim.y) || a.trim.x - b.trim.x);
    return [...paintOverspill(faces), ...inReadingOrder.map((face) => paintFace(face, cards))];
  };
}
