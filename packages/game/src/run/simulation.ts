import type { Replay } from './replay.ts';

/** The lowest and the highest of a 95% interval. */
export type Interval = [number, number];

/** What `simulate` gives. */
export interface Simulation {
  /** How many were played: fewer than asked only if it was interrupted. */
  games: number;
  /** Games that were given up at `maxMoves`. They count for no seat. */
  unfinished: number;
  /** The first of them, to step through. */
  firstUnfinished?: Replay;
  interrupted: boolean;
  seed: number;
  /** Of `mcts` for each move, if it played. */
  iterations?: number;
  meanMoves: number;
  movesInterval: Interval;
  seats: {
    bot: string;
    /** Games that it won alone. */
    wins: number;
    /** Games that it won with others. */
    ties: number;
    losses: number;
    /** Of the wins, with ties split. */
    share: number;
    interval: Interval;
    meanScore: number;
    scoreInterval: Interval;
  }[];
}
