// The work that is shared out among cores, and what comes back. All of it is plain data.
import type { SourceLocation } from '@deckle/core';
import type { Change } from '../kit.ts';
import type { Replay } from './replay.ts';
import type { Settings } from './settings.ts';

/** Makes one of a seat's draws this card. `onlyOwn` counts no card that is turned up in a shared zone. */
export interface Grant {
  kind: 'grant';
  card: number;
  onlyOwn: boolean;
  /** How many a seat has from this deck in a usual game. */
  draws: number;
}

/** Makes a seat take this card, or forbids it. `types` are those of the moves that count; without it, any do. */
export interface Choice {
  kind: 'choice';
  card: number;
  types?: string[];
}

export type Experiment = Grant | Choice;

/** What is done with each seed, and the row of numbers that it gives. */
export type Trial =
  /** The number of moves, and the scores, which are NaN if it was given up. A survey also counts how cards come to seats. */
  | { kind: 'games'; survey?: number }
  /** The share of the seat that led after this move, or NaN. */
  | { kind: 'leader'; move: number }
  /** For each experiment, the difference that it made to a seat's share, or NaN. */
  | { kind: 'experiments'; experiments: Experiment[]; change?: Change };

export interface Job extends Settings {
  /** Distinct within a run. Jobs of one `series` have the same seeds, and those of others have fresh ones. */
  id: number;
  series: number;
  trial: Trial;
}

export type Counts = Map<string, number>;

export interface FoundFault {
  /** The game's number in its job, from 0. */
  index: number;
  replay: Replay & Required<Pick<Replay, 'fault'>>;
  source?: SourceLocation;
  /** What the user's code threw, if it ran in this process. */
  cause?: unknown;
}

export interface Batch {
  rows: Float64Array;
  /** Of work. */
  milliseconds: number;
  counts: Counts;
  unfinished?: Replay;
  /** It ended the batch. */
  fault?: FoundFault;
}

/** A run has one of these for each core. */
export interface Lane {
  /** Resolves once `play` would start, or fail, at once. */
  ready: Promise<unknown>;
  /** Plays `count` seeds of a job. */
  play(job: Job, from: number, count: number): Promise<Batch>;
}

export function widthOf({ trial, bots }: Job): number {
  return trial.kind === 'games' ? 1 + bots.length : trial.kind === 'leader' ? 1 : trial.experiments.length;
}
