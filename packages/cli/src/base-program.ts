import { readFileSync } from 'node:fs';
import { DeckleError, lazyLibrary, messageOf } from '@deckle/core';
import type * as Commander from 'commander';

export const commander = lazyLibrary<typeof Commander>('commander');

const USAGE_ERROR = 2;

export type Finish = (code: number) => void;

/** The program with `init`, which is all that works before React is installed. */
export function baseProgram(finish: Finish): Commander.Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program = new (commander().Command)('deckle')
    .description('Draws board-game cards from JSX and a spreadsheet.')
    .version(version, '-v, --version')
    .exitOverride()
    .showHelpAfterError("Run 'deckle --help' for usage.");
  program
    .command('init')
    .description('make a small working project; nothing is overwritten')
    .argument('[dir]', 'where to make it', '.')
    .option('--from <spreadsheet>', 'write a template for this file or link')
    .option('--json', 'print the files as JSON')
    .action(async (dir, { json = false, from }) =>
      finish(await (await import('./commands/init.ts')).runInit(dir, json, from)),
    );
  return program;
}

/** Runs the program that `define` makes, and gives its exit code. */
export async function runCommand(
  args: string[],
  define: (finish: Finish) => Commander.Command,
  describe: (error: unknown) => string,
): Promise<number> {
  let code = 0;
  try {
    const program = define((result) => {
      code = result;
    });
    for (const command of program.commands)
      command.showHelpAfterError(`Run 'deckle ${command.name()} --help' for usage.`);
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof commander().CommanderError) return error.exitCode === 0 ? 0 : USAGE_ERROR;
    const problem = { code: error instanceof DeckleError ? error.code : 'exception', message: messageOf(error) };
    // Whoever starts a server takes its first line for its address.
    const isServer = args[0] === 'play' || args[0] === 'preview';
    if (args.includes('--json') && !isServer) console.log(JSON.stringify({ error: problem }));
    console.error(describe(error));
    return 1;
  }
}
