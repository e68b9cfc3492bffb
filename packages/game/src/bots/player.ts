import type { Seed } from '../random.ts';
import type { Move } from '../rules.ts';

/** Chooses one of `moves`. Its own chance comes from `seed` and `turn`, which is different for each choice of a game. */
export type Player = (moves: readonly Move[], seat: number, seed: Seed, turn: number) => Move;

/** How long a search goes on. */
export interface Effort {
  /** For each move. */
  iterations?: number;
  /** It ends sooner if this runs out, and then no seed repeats it. */
  milliseconds?: number;
}

/** A seat's part of the win: 1 alone at the top, less in a tie, and else 0. */
export function shareOf(scores: ArrayLike<number>, seat: number): number {
  const own = scores[seat] as number;
  let level = 0;
  for (let other = 0; other < scores.length; other++) {
    if ((scores[other] as number) > own) return 0;
    if (scores[other] === own) level++;
  }
  return 1 / level;
}
