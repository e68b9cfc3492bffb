import { count, DeckleError, setImmediate } from '@deckle/core';
import type { FaultKind } from '../faults.ts';
import type { Kit } from '../kit.ts';
import { type Batch, type FoundFault, type Job, type Lane, type Trial, widthOf } from './jobs.ts';
import { BatchPlayer } from './play-batch.ts';
import { listMoves, type Replay } from './replay.ts';
import type { RunOptions, Settings } from './settings.ts';

/** Milliseconds of work in a batch. */
const BATCH = 60;

/** A fault in a game's rules or bots, with the game in which it came. */
export class RulesError extends DeckleError {
  readonly kind: FaultKind;
  readonly replay: Replay;

  constructor({ index, replay, source, cause }: FoundFault, seed: number) {
    const { moves, fault } = replay;
    const where = `It came in game ${index + 1} of seed ${seed}, after ${count(moves.length, 'move')}`;
    const list = moves.length ? `: ${listMoves(moves)}` : '.';
    super('game', `${fault.message}\n${where}${list}`, { source }, cause === undefined ? undefined : { cause });
    this.kind = fault.kind;
    this.replay = replay;
  }
}

/** Plays in this process, and lets events in between two batches. */
export function ownLane(kit: Kit): Lane {
  const player = new BatchPlayer(kit);
  return {
    ready: Promise.resolve(),
    async play(job, from, count) {
      await new Promise((resolve) => setImmediate(resolve));
      return player.play(job, from, count);
    },
  };
}

interface Stage {
  name: string;
  series: number;
  games: number;
}

/** Shares games out among lanes, and hands them on in their order, so that no result depends on the lanes. */
export class Run {
  readonly settings: Settings;
  readonly #lanes: Lane[];
  readonly #options: RunOptions;
  #jobs = 0;

  constructor(lanes: Lane[], settings: Settings, options: RunOptions) {
    this.#lanes = lanes;
    this.settings = settings;
    this.#options = options;
  }

  get isInterrupted(): boolean {
    return this.#options.signal?.aborted ?? false;
  }

  /** Rejects with the fault of the earliest game that has one. */
  async play(trial: Trial, { name, series, games }: Stage, take: (batch: Batch, from: number) => void): Promise<void> {
    const { signal, onProgress } = this.#options;
    const job: Job = { ...this.settings, id: this.#jobs++, series, trial };
    if (!games || this.isInterrupted) return;
    const early = new Map<number, Batch>();
    let [given, done, size, isOver] = [0, 0, 1, false];
    let stop = () => {};
    const stopped = new Promise<void>((resolve) => {
      stop = resolve;
    });
    const handOn = () => {
      for (let batch = early.get(done); batch && !this.isInterrupted; batch = early.get(done)) {
        if (batch.fault) throw new RulesError(batch.fault, job.seed);
        early.delete(done);
        take(batch, done);
        done += batch.rows.length / widthOf(job);
        onProgress?.({ stage: name, done, total: games });
      }
      if (done === games) stop();
    };
    const work = async (lane: Lane) => {
      // A game that waited in a lane which is still starting would hold back all the later ones.
      await lane.ready;
      while (given < games && !isOver && !this.isInterrupted) {
        const [from, count] = [given, Math.min(size, Math.ceil((games - given) / this.#lanes.length))];
        given += count;
        const batch = await lane.play(job, from, count);
        size = Math.max(1, Math.floor(count * Math.min(4, BATCH / (batch.milliseconds + 0.01))));
        isOver ||= Boolean(batch.fault);
        early.set(from, batch);
        handOn();
      }
    };
    signal?.addEventListener('abort', stop);
    try {
      await Promise.race([Promise.all(this.#lanes.map(work)), stopped]);
    } finally {
      isOver = true;
      signal?.removeEventListener('abort', stop);
    }
  }
}
