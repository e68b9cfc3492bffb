import { invalid, optional, readFunction, readNumber } from '@deckle/core';
import { readBot } from '../bots/choose.ts';
import { USUAL_ITERATIONS } from '../bots/mcts.ts';
import type { Kit } from '../kit.ts';
import { rulesOf } from '../referee.ts';

export interface RunProgress {
  /** What is being played, in words. */
  stage: string;
  done: number;
  total: number;
}

export interface RunOptions {
  /** Default: the fewest that the game takes. */
  players?: number;
  /** A whole number. The same one gives the same result. Default: 1. */
  seed?: number;
  /** Of `mcts`, for each move. Default: 1000. */
  iterations?: number;
  /** A game that is so long is given up. Default: 10,000. */
  maxMoves?: number;
  /** Once it aborts, the result is that of the games so far. Default: none. */
  signal?: AbortSignal;
  /** Default: none. */
  onProgress?(progress: RunProgress): void;
}

export const RUN_FIELDS = ['games', 'players', 'seed', 'iterations', 'maxMoves', 'signal', 'onProgress'] as const;

/** What all the games of a run share. */
export interface Settings {
  /** One for each seat. */
  bots: string[];
  seed: number;
  iterations: number;
  maxMoves: number;
}

export const readCount = (value: unknown, name: string): number =>
  readNumber(value, name, { min: 1, max: 1e9, whole: true });

export function readSettings(kit: Kit, options: RunOptions, bots: unknown): Settings {
  const [min, max] = kit.players;
  const usual = Array.isArray(bots) && bots.length >= min && bots.length <= max ? bots.length : min;
  const seats = readNumber(options.players ?? usual, 'players', { min, max, whole: true });
  rulesOf(kit);
  if (Array.isArray(bots) && bots.length !== seats && bots.length !== 1)
    throw invalid('bots', bots, `one name, or one for each of the ${seats} seats`);
  const names: unknown[] = [bots].flat();
  optional(options.onProgress, (value) => readFunction(value, 'onProgress'));
  if (options.signal && typeof options.signal.aborted !== 'boolean')
    throw invalid('signal', options.signal, 'an AbortSignal');
  return {
    bots: Array.from({ length: seats }, (_, seat) => readBot(kit.game, names[names.length > 1 ? seat : 0])),
    seed: readNumber(options.seed ?? 1, 'seed', { whole: true }),
    iterations: readCount(options.iterations ?? USUAL_ITERATIONS, 'iterations'),
    maxMoves: readCount(options.maxMoves ?? 10_000, 'maxMoves'),
  };
}
