import type { Die, Format, PackedScene } from '@deckle/renderer';

/** All that print sheets and exports know of one side of a piece. */
export interface CardSide {
  /** In units, without bleed. */
  width: number;
  height: number;
  /** It is a `Card`, or only wraps one, so bleed turns its corners square. */
  isCard: boolean;
  /** Path data just outside a round or many-sided piece, to cut along. Undefined for one that is cut straight. */
  cut?: string;
  /** Its very edge, for a press. */
  die: Die;
  /** That of what it paints with `bleed` units more on each side. Undefined where that cannot be known. */
  hashAt(bleed: number): Promise<string | undefined>;
  /** What it paints. A side may be large, so keep this and not the side. */
  packAt(bleed: number): Promise<PackedScene>;
  /** The bytes of a file. */
  encode(format: Format, dpi: number, bleed: number): Promise<Uint8Array>;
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
