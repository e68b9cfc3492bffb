import type * as Commander from 'commander';
import type { Finish } from '../base-program.ts';
import { numberOrText } from './read-flags.ts';

/** `gameFile` gives the usual file where none is named. */
export function addBotCommands(
  program: Commander.Command,
  finish: Finish,
  gameFile: (given: string | undefined, command: Commander.Command) => string,
): void {
  const withGame = (name: string, description: string) =>
    program.command(name).description(description).argument('[game]', 'the game file (default: game.tsx)');
  const playing = (command: Commander.Command) =>
    command
      .option('--players <number>', 'how many play (default: the fewest)', numberOrText)
      .option('--seed <number>', 'the same seed gives the same result (default: 1)', numberOrText)
      .option('--iterations <number>', 'of mcts, for each move (default: 1000)', numberOrText)
      .option('--max-moves <number>', 'give up a game that is so long (default: 10000)', numberOrText)
      .option('--cores <number>', 'processor cores to use (default: all)', numberOrText)
      .option('-o, --out <dir>', 'the output folder', 'out')
      .option('--json', 'print the report as JSON');

  playing(
    withGame('simulate', 'let bots play many games, and find faults in the rules')
      .option('--games <number>', 'how many to play (default: 1000)', numberOrText)
      .option(
        '--bot, --bots <list>',
        "one, or one for each seat: random, mcts or the game's own (default: random)",
        (text) => text.split(',').map((name) => name.trim()),
      ),
  ).action(async (file, flags, command) =>
    finish(await (await import('./simulate.ts')).runSimulate(gameFile(file, command), flags)),
  );
  playing(
    withGame('balance', 'measure which seats and cards are unfair, and suggest changes')
      .option('--games <number>', 'for each experiment (default: 4000)', numberOrText)
      .option('--bots, --bot <name>', "it plays every seat (default: the game's first, or else random)")
      .option('--margin <share>', 'the least effect that gets a verdict (default: 0.02)', numberOrText),
  ).action(async (file, flags, command) =>
    finish(await (await import('./balance.ts')).runBalance(gameFile(file, command), flags)),
  );
}
