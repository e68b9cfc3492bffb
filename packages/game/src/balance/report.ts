// What `balance` gives. Shares and effects are parts of 1: an effect of 0.05 is five more wins in a hundred games.
import type { Interval, RunFigures } from '../run/figures.ts';

/** `unclear` is no proof of fairness: the interval says how large the effect may still be. */
export type Verdict = 'strong' | 'weak' | 'unclear';

export interface CardEffect {
  deck: string;
  name: string;
  /** As the spreadsheet shows it. */
  row: number;
  /** How much of a seat's share of wins it causes, beyond the typical card of its deck. 0 if no experiment reached it. */
  effect: number;
  /** 95%, for this card alone. From −1 to 1 if no experiment reached it. */
  interval: Interval;
  /** It allows for all the cards that were tested, and needs an effect of at least `margin`. */
  verdict: Verdict;
  /**
   * `grant`: one of a seat's draws is made to be this card, against the same game as it came.
   * `choice`: a seat must take it when it first can, against the same game in which it never may.
   * `none`: no experiment could reach it, and `note` says why.
   */
  experiment: 'grant' | 'choice' | 'none';
  /** The pairs of games in which the experiment reached it. */
  games: number;
  note?: string;
}

export interface Suggestion {
  deck: string;
  name: string;
  /** As the spreadsheet shows it. */
  row: number;
  /** As `tune` names it. */
  column: string;
  from: number;
  to: number;
  /** The card's effect with each value, on seeds that played no part in choosing it. */
  before: number;
  after: number;
  beforeInterval: Interval;
  afterInterval: Interval;
}

export interface BalanceFigures extends Omit<RunFigures, 'seats'> {
  /** The game's name. */
  game: string;
  /** It plays every seat. */
  bot: string;
  /** The least effect that gets a verdict. */
  margin: number;
  /** `advantage` is a seat's share less a fair one. Its `verdict` allows for the number of seats. */
  seats: (RunFigures['seats'][number] & { advantage: number; verdict: Verdict })[];
  /** In moves, of the games that ended. Each bar counts those from `from` to `to`, both included. */
  length: { shortest: number; median: number; longest: number; bars: { from: number; to: number; games: number }[] };
  /** The part of the games that ended with several winners. */
  ties: { share: number; interval: Interval };
  /**
   * The share of wins of the seat that is ahead after `move` moves, which is half of a usual game. It is the seat that wins
   * most when that game is played on several times. `runaway` is whether its share is surely above 85%.
   * Absent if no game got so far.
   */
  leader?: { move: number; games: number; share: number; interval: Interval; runaway: boolean };
  /** In the order of the decks and their rows. */
  cards: CardEffect[];
  suggestions: Suggestion[];
}
