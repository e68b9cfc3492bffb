import type { Batch } from './jobs.ts';
import { Mean } from './means.ts';
import type { Replay } from './replay.ts';
import type { Run } from './run.ts';
import type { Simulation } from './simulation.ts';

/** Sums up the rows of plain games. */
export class Tally {
  readonly seats;
  readonly moves = new Mean();
  readonly ties = new Mean();
  /** How many finished games had each number of moves. */
  readonly lengths = new Map<number, number>();
  #unfinished: Replay | undefined;
  readonly #run: Run;

  constructor(run: Run) {
    this.#run = run;
    this.seats = run.settings.bots.map((bot) => ({ bot, wins: 0, ties: 0, share: new Mean(), score: new Mean() }));
  }

  add({ rows, unfinished }: Batch): void {
    const { seats } = this;
    this.#unfinished ??= unfinished;
    for (let at = 0; at < rows.length; at += seats.length + 1) {
      const length = rows[at] as number;
      this.moves.add(length);
      if (Number.isNaN(rows[at + 1])) continue;
      this.lengths.set(length, (this.lengths.get(length) ?? 0) + 1);
      let highest = -Infinity;
      let winners = 0;
      for (let seat = 1; seat <= seats.length; seat++) {
        const score = rows[at + seat] as number;
        if (score >= highest) winners = score === highest ? winners + 1 : 1;
        highest = Math.max(highest, score);
      }
      this.ties.add(winners > 1 ? 1 : 0);
      for (let seat = 0; seat < seats.length; seat++) {
        const own = seats[seat] as (typeof seats)[number];
        const score = rows[at + 1 + seat] as number;
        own.score.add(score);
        own.share.add(score === highest ? 1 / winners : 0);
        if (score === highest && winners > 1) own.ties++;
        else if (score === highest) own.wins++;
      }
    }
  }

  /** `asked` is the number of games that a whole run has. */
  result(asked: number): Simulation {
    const { bots, seed, iterations, maxMoves } = this.#run.settings;
    const [games, finished] = [this.moves.count, this.ties.count];
    const message = `The game was not over after ${maxMoves} moves. See that rules.scores can end it, or raise maxMoves.`;
    return {
      games,
      unfinished: games - finished,
      ...(this.#unfinished && { firstUnfinished: { ...this.#unfinished, fault: { kind: 'never-ends', message } } }),
      interrupted: games < asked,
      seed,
      ...(bots.includes('mcts') && { iterations }),
      meanMoves: this.moves.value,
      movesInterval: this.moves.interval(),
      seats: this.seats.map(({ bot, wins, ties, share, score }) => ({
        bot,
        wins,
        ties,
        losses: finished - wins - ties,
        share: share.value,
        interval: share.shareInterval(),
        meanScore: score.value,
        scoreInterval: score.interval(),
      })),
    };
  }
}
