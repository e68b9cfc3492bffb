/** The lowest and the highest of a 95% interval. */
export type Interval = [number, number];

/** What many games came to. */
export interface RunFigures {
  /** How many were played: fewer than asked only if it was interrupted. */
  games: number;
  /** Games that were given up at `maxMoves`. They count for no seat. */
  unfinished: number;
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
