// What `simulate` and `balance` share: the processes, the progress, Ctrl-C, and the report of a fault.
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { asArgument, DeckleError, paintFor, readNumber, readOptions, shortPath, writeWhole } from '@deckle/core';
import { toBuildError, withSource } from '@deckle/deck';
import { type Kit, type Lane, type Replay, RulesError, type RunOptions, type Simulation } from '@deckle/game';
import { divertStdout } from '../commands/divert-stdout.ts';
import { stopOnSignal } from '../commands/stop-on-signal.ts';
import { formatErrors } from '../report/format-report.ts';
import { showProgress } from '../report/progress.ts';
import { fingerprintOf, loadGame } from './load-game.ts';
import { PlayerProcess } from './player-process.ts';

export interface BotFlags extends Omit<RunOptions, 'signal' | 'onProgress'> {
  games?: number;
  cores?: number;
  out: string;
  json?: boolean;
}

interface Work<Result> {
  play(lanes: Lane[], kit: Kit, watching: Pick<RunOptions, 'signal' | 'onProgress'>): Promise<Result>;
  /** Writes any files, and gives the words for a terminal. */
  report(result: Result, kit: Kit): Promise<string> | string;
}

/** Stores a game that went wrong, and gives the sentence that tells how to open it. */
async function keepReplay(replay: Replay, file: string, out: string): Promise<string> {
  const path = resolve(join(out, `${replay.fault?.kind}.replay.json`));
  try {
    await writeWhole(path, `${JSON.stringify(replay)}\n`);
  } catch (error) {
    return `That game could not be stored. ${error instanceof Error ? error.message : ''}`;
  }
  return `Step through it: npx deckle play ${asArgument(file)} --replay ${asArgument(shortPath(path))}`;
}

async function reportError(error: unknown, file: string, { out, json }: BotFlags): Promise<void> {
  const problem = withSource(toBuildError(error, { deck: '' }));
  const replay = error instanceof RulesError ? error.replay : undefined;
  const next = replay && (await keepReplay(replay, file, out));
  if (json) console.log(JSON.stringify({ error: { ...problem, replay } }));
  console.error([...formatErrors([problem], paintFor(process.stderr)), ...(next ? [next] : [])].join('\n'));
}

/** Gives the exit code. */
export async function runBots<Result extends Omit<Simulation, 'seats'>>(
  file: string,
  flags: BotFlags,
  work: Work<Result>,
): Promise<number> {
  const restore = divertStdout();
  const progress = showProgress(process.stderr);
  const players: PlayerProcess[] = [];
  let stop: ReturnType<typeof stopOnSignal> | undefined;
  let outcome: { result: Result; words: string } | { error: unknown };
  let isLoading = false;
  try {
    const cores = readOptions(() =>
      readNumber(flags.cores ?? availableParallelism(), 'cores', { min: 1, max: 256, whole: true }),
    );
    while (players.length < cores) players.push(new PlayerProcess(file));
    isLoading = true;
    const kit = await loadGame(file);
    isLoading = false;
    const fingerprint = fingerprintOf(kit);
    stop = stopOnSignal();
    const result = await work.play(
      players.map((player) => player.lane(fingerprint)),
      kit,
      { signal: stop.signal, onProgress: ({ stage, done, total }) => progress.update({ deck: stage, done, total }) },
    );
    for (const player of players.splice(0)) player.stop();
    outcome = { result, words: await work.report(result, kit) };
  } catch (error) {
    outcome = { error };
  }
  for (const player of players) player.stop();
  progress.clear();
  restore();
  if ('error' in outcome) {
    stop?.release();
    const { error } = outcome;
    await reportError(error, file, flags);
    // A bad option in the game's own file is no wrong usage of the command.
    return !isLoading && error instanceof DeckleError && error.code === 'invalid-option' ? 2 : 1;
  }
  const { unfinished, games, firstUnfinished } = outcome.result;
  console.log(flags.json ? JSON.stringify(outcome.result) : outcome.words);
  if (firstUnfinished) {
    const problem = `${unfinished} of ${games} games of seed ${outcome.result.seed} never ended. ${firstUnfinished.fault?.message}`;
    console.error(`${problem}\n${await keepReplay(firstUnfinished, file, flags.out)}`);
  }
  stop?.release();
  return stop?.signal.aborted ? stop.signal.reason : unfinished ? 1 : 0;
}
