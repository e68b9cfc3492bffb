import { multiply, type Pair, placeScene, type Scene, translation, unpackScene } from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import { type Extent, sizeOf, swap, type turnLeft } from '../print/measures.ts';
import { SAME_CUT } from '../print/pieces.ts';

export const isLandscape = ({ width, height }: Extent): boolean => width > height + SAME_CUT;

export const uprightSize = (side: Extent): Pair => (isLandscape(side) ? swap(sizeOf(side)) : sizeOf(side));

/** A card in the centre of an upright frame. A landscape card is turned. */
export async function standUp(
  side: CardSide,
  [width, height]: Pair,
  bleed: number,
  turn: typeof turnLeft,
): Promise<Scene> {
  const scene = unpackScene(await side.packAt(bleed));
  const trim = uprightSize(side);
  const centre = translation((width - trim[0]) / 2 - bleed, (height - trim[1]) / 2 - bleed);
  const matrix = isLandscape(side) ? multiply(centre, turn(sizeOf(scene))) : centre;
  return { width, height, items: [placeScene(scene, matrix)] };
}
