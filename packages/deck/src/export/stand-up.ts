import { type Drawing, multiply, type Pair, placeScene, type Scene, sceneOf, translation } from '@deckle/renderer';
import { sizeOf, swap, turnLeft } from '../print/measures.ts';
import { SAME_CUT } from '../print/pieces.ts';

export const isLandscape = ({ width, height }: Drawing): boolean => width > height + SAME_CUT;

export const uprightSize = (drawing: Drawing): Pair => (isLandscape(drawing) ? swap(sizeOf(drawing)) : sizeOf(drawing));

/** A card in the centre of an upright frame. A landscape card is turned, by default so that its top is on the left. */
export function standUp(drawing: Drawing, [width, height]: Pair, bleed: number, turn = turnLeft): Scene {
  const scene = sceneOf(drawing, bleed);
  const trim = uprightSize(drawing);
  const centre = translation((width - trim[0]) / 2 - bleed, (height - trim[1]) / 2 - bleed);
  const matrix = isLandscape(drawing) ? multiply(centre, turn(sizeOf(scene))) : centre;
  return { width, height, items: [placeScene(scene, matrix)] };
}
