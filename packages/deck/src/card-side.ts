import type { Scene } from '@deckle/renderer';

/** All that print sheets and exports know of one side of a piece. */
export interface CardSide {
  /** In units, without bleed. */
  width: number;
  height: number;
  /** It is a `Card`, or only wraps one, so bleed turns its corners square. */
  isCard: boolean;
  /** Path data just outside a round or many-sided piece, to cut along. Undefined for one that is cut straight. */
  cut?: string;
  /** What it paints, with `bleed` units more on each side. Its holder may be large, so keep the scene and not the side. */
  sceneAt(bleed: number): Scene;
}

/** One design of a deck. */
export interface SidedCard {
  /** Safe as a file name. */
  name: string;
  title: string;
  row: number;
  copies: number;
  front: CardSide;
  back?: CardSide;
}
