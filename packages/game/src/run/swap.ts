import type { KitPiece } from '../kit.ts';
import type { Watcher } from '../world.ts';

/** Two pieces change places, so that chance gives a seat the one where it would have given the other. */
export interface Swap {
  pieces: [string, string];
  /** After this shuffle of the game, from 0. Without it, in what `game.pieces` gives. */
  shuffle?: number;
}

/** For one game. */
export function swapper({ pieces, shuffle }: Swap): Watcher {
  let shuffles = 0;
  function swap(list: KitPiece[]): void {
    const [one = -1, other = -1] = pieces.map((wanted) => list.findIndex(({ id }) => id === wanted));
    if (one >= 0 && other >= 0) [list[one], list[other]] = [list[other] as KitPiece, list[one] as KitPiece];
  }
  return shuffle === undefined ? { listed: swap } : { shuffled: (list) => shuffles++ === shuffle && swap(list) };
}
