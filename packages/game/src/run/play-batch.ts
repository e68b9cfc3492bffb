import { now, stopAfter } from '@deckle/core';
import { leaderTrial } from '../balance/leader.ts';
import { experimentsTrial } from '../balance/run-experiments.ts';
import { surveyGame } from '../balance/survey.ts';
import { asFault, Fault, withoutMathRandom } from '../faults.ts';
import { type Kit, kitOf } from '../kit.ts';
import { deriveSeed, type Seed, seedOf } from '../random.ts';
import type { Activity } from '../referee.ts';
import { checkRepeatable } from './check-repeatable.ts';
import { type Batch, type Job, widthOf } from './jobs.ts';
import { Playout } from './playout.ts';
import { listMoves } from './replay.ts';

/** Plays one seed, and writes its row into the batch at `at`. */
type PlaySeed = (seed: Seed, index: number, batch: Batch, at: number) => void;

/** Seconds after which one call is an endless loop. */
const LONGEST_RULE = 3;
const LONGEST_BOT = 10;
/** Megabytes after which it is one too: such a loop would end the process before its time was up. */
const MOST_MEMORY = 500;
const REPEATED_GAMES = 4;

function megabytes(): number {
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const isChecked = (index: number) => index < 16 || index % 64 === 0;

function gamesTrial(playout: Playout, survey = 0): PlaySeed {
  const { seats } = playout.referee.world;
  return (seed, index, batch, at) => {
    const scores = index < survey ? surveyGame(playout, seed, batch.counts) : playout.play(seed);
    batch.rows[at] = playout.length;
    for (let seat = 0; seat < seats; seat++) batch.rows[at + 1 + seat] = scores ? (scores[seat] as number) : NaN;
    if (!scores) batch.unfinished ??= playout.replay();
    else if (index < REPEATED_GAMES) checkRepeatable(playout, scores);
  };
}

/** Plays batches of games in this process, and finds the faults of their rules. */
export class BatchPlayer {
  readonly #kit: Kit;
  readonly #activity: Activity = { doing: 'setup', since: undefined, imagined: { moves: [], count: 0 } };
  /** Milliseconds that a batch may take before it is searched for a loop. It grows for games that are only slow. */
  #patience = 250;
  #ready: { id: number; playout: Playout; playSeed: PlaySeed } | undefined;
  #index = 0;

  constructor(kit: Kit) {
    this.#kit = kit;
  }

  #prepare(job: Job) {
    if (this.#ready?.id === job.id) return this.#ready;
    const { trial } = job;
    const change = trial.kind === 'experiments' && trial.change;
    const kit = change ? kitOf(this.#kit.game, this.#kit.plans, change) : this.#kit;
    const create = () => new Playout(kit, job, this.#activity);
    const playout = create();
    const playSeed =
      trial.kind === 'games'
        ? gamesTrial(playout, trial.survey)
        : trial.kind === 'leader'
          ? leaderTrial(playout, create(), trial.move)
          : experimentsTrial(playout, trial.experiments);
    this.#ready = { id: job.id, playout, playSeed };
    return this.#ready;
  }

  #blame(batch: Batch, playout: Playout, { kind, message: problem, source, cause }: Fault): void {
    const { imagined } = this.#activity;
    const further = imagined?.count && listMoves(imagined.moves.slice(0, imagined.count));
    const message = further ? `${problem}\nmcts met it in a game that it imagined, which went on: ${further}` : problem;
    const replay = playout.replay();
    // A move that is no JSON could be neither sent nor stored.
    const moves =
      kind === 'not-json' || kind === 'wrong-answer' ? JSON.parse(JSON.stringify(replay.moves)) : replay.moves;
    batch.fault = { index: this.#index, replay: { ...replay, moves, fault: { kind, message } }, source, cause };
  }

  #fill(batch: Batch, job: Job, from: number, count: number): void {
    const { playout, playSeed } = this.#prepare(job);
    const [base, width] = [seedOf(job.seed), widthOf(job)];
    const playAt = (index: number, isCareful: boolean) => {
      this.#index = index;
      playout.isCareful = isCareful;
      playSeed(deriveSeed(base, job.series, index), index, batch, (index - from) * width);
    };
    try {
      for (let index = from; index < from + count; index++) playAt(index, isChecked(index));
    } catch (error) {
      this.#blame(batch, playout, asFault(error, this.#activity.doing));
      try {
        // With every check, the same game may show an earlier cause.
        if (!playout.isCareful) playAt(this.#index, true);
      } catch (earlier) {
        this.#blame(batch, playout, asFault(earlier, this.#activity.doing));
      }
    }
  }

  play(job: Job, from: number, count: number): Batch {
    const [activity, memory] = [this.#activity, megabytes()];
    for (let isTimed = false; ; isTimed = true) {
      const began = now();
      const batch: Batch = { rows: new Float64Array(count * widthOf(job)), milliseconds: 0, counts: new Map() };
      activity.since = isTimed ? began : undefined;
      const finished = withoutMathRandom(
        () => activity.doing,
        () => stopAfter(this.#patience, () => this.#fill(batch, job, from, count)),
      );
      if (finished) return { ...batch, milliseconds: now() - began };
      const longest = activity.doing.startsWith('The bot') ? LONGEST_BOT : LONGEST_RULE;
      // Any time beyond the patience is a pause of the whole process, and no loop.
      const stuck = activity.since === undefined ? 0 : Math.min(now() - activity.since, this.#patience);
      const [isStuck, isFull] = [stuck > this.#patience / 2, megabytes() - memory > MOST_MEMORY];
      if (stuck > longest * 1000 || (isStuck && isFull)) {
        const sign = isFull
          ? `took over ${MOST_MEMORY} MB and did not return`
          : `did not return within ${longest} seconds`;
        const problem = `${activity.doing} ${sign}. Look for an endless loop in it.`;
        this.#blame(batch, this.#prepare(job).playout, new Fault('endless-loop', problem));
        return batch;
      }
      // It was stopped at no matter what point, so what it had half done is not used again.
      this.#ready = undefined;
      const enough = isStuck ? 2 * Math.max(0, this.#patience - stuck) + longest * 1100 : Infinity;
      if (isTimed || !isFull) this.#patience = Math.min(3 * this.#patience, enough);
    }
  }
}
