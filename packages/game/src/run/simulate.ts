import { readFields, readOptions } from '@deckle/core';
import type { Deck } from '@deckle/deck';
import type { Game } from '../define-game.ts';
import type { Kit } from '../kit.ts';
import { loadKit } from '../load-kit.ts';
import type { Move } from '../rules.ts';
import type { Lane } from './jobs.ts';
import { ownLane, Run } from './run.ts';
import { RUN_FIELDS, type RunOptions, readCount, readSettings } from './settings.ts';
import type { Simulation } from './simulation.ts';
import { Tally } from './tally.ts';

export interface SimulateOptions extends RunOptions {
  /** Default: 1000. */
  games?: number;
  /** One name, or one for each seat: `random`, `mcts`, or one of the game's own. Default: `'random'`. */
  bots?: string | readonly string[];
}

export async function simulateOn(lanes: Lane[], kit: Kit, options: SimulateOptions): Promise<Simulation> {
  const [games, settings] = readOptions(() => {
    readFields(options, "simulate's options", [...RUN_FIELDS, 'bots']);
    return [readCount(options.games ?? 1000, 'games'), readSettings(kit, options, options.bots ?? 'random')] as const;
  });
  const run = new Run(lanes, settings, options);
  const tally = new Tally(run);
  await run.play({ kind: 'games' }, { name: 'games', series: 0, games }, (batch) => tally.add(batch));
  return tally.result(games);
}

/** Lets bots play a game many times, on one core. A fault in its rules is an error whose `replay` has the seed and moves. */
export async function simulate<Decks extends readonly Deck[], ZoneName extends string, State, Played extends Move>(
  game: Game<Decks, ZoneName, State, Played>,
  options: SimulateOptions = {},
): Promise<Simulation> {
  const kit = await loadKit(game);
  return simulateOn([ownLane(kit)], kit, options);
}
