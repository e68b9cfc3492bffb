import { DeckleError } from '@deckle/core';
import { type Matrix, mm, multiply, type PackedScene, translation } from '@deckle/renderer';
import type { CardSide, SidedCard } from '../card-side.ts';
import { type Extent, isSameSize, showSize, sizeOf, swap, turnLeft, turnRight } from './measures.ts';

/** What paper needs of a side. */
export interface KeptSide extends Pick<CardSide, 'width' | 'height' | 'cut' | 'die'> {
  scene: PackedScene;
  /** How much the scene has. */
  bleed: number;
}

/** One design: a card, a tile or a token. */
export interface Piece {
  /** Names it at the start of a sentence. */
  label: string;
  /** Names it on paper. Default: the label. */
  title?: string;
  front: KeptSide;
  back?: KeptSide;
  copies: number;
}

type Named = Pick<Piece, 'label'> & { front: Extent };

export const pieceOf = ({ name, row, front }: Pick<SidedCard, 'name' | 'row'> & { front: Extent }): Named => ({
  label: `The card "${name}" (row ${row})`,
  front,
});

/** No cut is finer. */
export const SAME_CUT = mm(0.1);

/**
 * Lays a back in its front's box, as it is seen when the piece is turned over from left to right. A back that lies the
 * other way is turned, so that a deck's landscape and portrait cards look alike from behind.
 */
export function fitBack({ label, front }: Named, back: Extent): Matrix {
  const [wanted, size] = [sizeOf(front), sizeOf(back)];
  const centre = ([width, height]: typeof size) => translation((wanted[0] - width) / 2, (wanted[1] - height) / 2);
  if (isSameSize(wanted, size, SAME_CUT)) return centre(size);
  if (isSameSize(wanted, swap(size), SAME_CUT))
    return multiply(centre(swap(size)), front.width > front.height ? turnLeft(size) : turnRight(size));
  throw new DeckleError(
    'print',
    `${label} has a front of ${showSize(wanted)} but a back of ${showSize(size)}. One cut makes both, so give them the same size.`,
  );
}
