import { existsSync } from 'node:fs';
import { DeckleError, messageOf, paintFor } from '@deckle/core';
import { BUILD_FORMATS, type BuildOptions, readBuildOptions, toBuildError } from '@deckle/deck';
import type * as Commander from 'commander';
import { baseProgram, commander, type Finish, runCommand } from './base-program.ts';
import { addBotCommands } from './commands/bot-flags.ts';
import { runBuild } from './commands/build.ts';
import { mentionTemplate } from './commands/mention-template.ts';
import { numberOrText } from './commands/read-flags.ts';
import { statsCommand } from './commands/stats-flags.ts';
import { formatErrors } from './report/format-report.ts';

const { InvalidArgumentError } = commander();

const USUAL_DECKS = ['deck.tsx', 'deck.jsx', 'deck.ts', 'deck.js'];
const USUAL_GAMES = ['game.tsx', 'game.jsx', 'game.ts', 'game.js'];

interface Flags
  extends Pick<
    BuildOptions,
    | 'out'
    | 'dpi'
    | 'bleed'
    | 'only'
    | 'lang'
    | 'strict'
    | 'pedantic'
    | 'cache'
    | 'cores'
    | 'baseUrl'
    | 'changed'
    | 'since'
    | 'record'
  > {
  format?: BuildOptions['formats'];
  limit?: BuildOptions['limits'];
  watch?: boolean;
  json?: boolean;
}

const addWhole = (text: string, before: string[] = []) => [...before, text];
const addList = (text: string, before: string[] = []) => [
  ...before,
  ...text.split(',').map((item) => item.trim().toLowerCase()),
];

function addLimit(text: string, before: object = {}): object {
  const [name = '', value = ''] = text.split('=');
  return { ...before, [name]: numberOrText(value) };
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function readOneLanguage(text: string): string {
  if (/^[\w-]+$/.test(text) && text.toLowerCase() !== 'all') return text;
  throw new InvalidArgumentError('Name one language, such as de.');
}

/** Gives the file that is named, or else the first of the usual ones that is there. */
const fileAmong = (usual: string[], problem: string) => (given: string | undefined, command: Commander.Command) =>
  given ?? usual.find((name) => existsSync(name)) ?? command.error(`error: ${problem}`);

const NO_DECK = "name a deck file or a spreadsheet, as there is no deck.tsx here. 'deckle init' makes one.";
const deckFile = fileAmong([...USUAL_DECKS, ...USUAL_GAMES], NO_DECK);
const gameFile = fileAmong([...USUAL_GAMES, ...USUAL_DECKS], NO_DECK);
const rulesFile = fileAmong(USUAL_GAMES, 'name a game file with rules, as there is no game.tsx here.');

async function build(
  given: string | undefined,
  flags: Flags,
  command: Commander.Command,
  args: string[],
): Promise<number> {
  const { format, limit, watch, json = false, ...rest } = flags;
  const check = command.name() === 'check';
  // A check fails on warnings by itself, and reports them as warnings.
  if (check) delete rest.strict;
  if (rest.since !== undefined && !rest.changed) command.error('error: --since needs --changed.');
  const options = { ...rest, formats: format, limits: limit, ...(watch && { record: false }) };
  try {
    readBuildOptions(options);
  } catch (error) {
    command.error(`error: ${messageOf(error)}`);
  }
  const request = { file: deckFile(given, command), check, json, options };
  if (!watch) return runBuild(request);
  if (process.env.DECKLE_WATCHED && process.send)
    return runBuild(request, (path) => process.connected && process.send?.(path));
  return (await import('./commands/watch.ts')).runWatch(request, args);
}

function defineProgram(args: string[], finish: Finish): Commander.Command {
  const program = baseProgram(finish);
  const withDeck = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .argument('[deck]', 'a deck, a game or a spreadsheet (default: deck.tsx, or else game.tsx)');
  const drawing = (command: Commander.Command) =>
    command
      .option('--only <cards>', 'only these cards or decks: names (* is any text) or row numbers', addWhole)
      .option('--lang <list>', "any of the deck's languages, or all (default: its first)", addList)
      .option('--limit <name=value>', 'raise a limit, such as rows=500000', addLimit)
      .option('--cores <number>', 'processor cores to use (default: more as the deck grows)', numberOrText)
      .option('--pedantic', 'fail on any warning or notice')
      .option('--json', 'print the report as JSON')
      .action(async (file, flags) => finish(await build(file, flags, command, args)));

  drawing(
    withDeck('build', "write a deck's files")
      .option('-o, --out <dir>', 'the output folder', 'out')
      .option('-f, --format <list>', `any of ${BUILD_FORMATS.join(', ')} (default: png)`, addList)
      .option('--changed', 'write changed.pdf, with only what is new or differs since the last print')
      .option('--since <print>', 'for --changed: the number or the day of an earlier print', numberOrText)
      .option('--no-record', "do not count this build's sheets as printed")
      .option('--dpi <number>', 'pixels to the inch (default: 300)', numberOrText)
      .option('--bleed <length>', 'extra print on each side, such as 3mm', numberOrText)
      .option('--base-url <url>', 'for tts: where you will upload the pictures')
      .option('--strict', 'fail on any warning')
      .option('-w, --watch', 'build again after each change')
      .option('--no-cache', 'draw every card again'),
  );
  drawing(
    withDeck('check', 'report every notice, warning and error; write nothing').option(
      '--strict',
      'fail on any warning, as a check does anyway',
    ),
  );
  withDeck('preview', 'show and edit the cards in a browser, and follow each change')
    .option('-p, --port <number>', 'the port on this computer (default: 4321, or the next that is free)', readPort)
    .option('--read-only', 'let the page change no file')
    .option('--json', 'print the address as JSON')
    .action(async (file, flags, command) =>
      finish(await (await import('@deckle/studio')).runPreview(deckFile(file, command), flags)),
    );
  program
    .command('play')
    .description('open a table in the browser, to play with friends')
    .argument('[file]', 'a game, a deck or a spreadsheet (default: game.tsx, or else deck.tsx)')
    .option('-p, --port <number>', 'the port on this computer (default: that of last time, or 4421)', readPort)
    .option('--lan', 'let other devices on your network join')
    .option('--public-url <url>', 'the address of your tunnel or proxy')
    .option('--lang <language>', "show the cards in one of the deck's languages (default: its first)", readOneLanguage)
    .option('--new', 'start another game, with new links')
    .option('--replay <file>', 'step through a recorded game, such as that of a fault')
    .option('--json', 'print the links as JSON')
    .action(async (file, flags, command) => {
      const { runTable } = await import('@deckle/studio');
      await runTable(gameFile(file, command), flags).then(finish, (error) => {
        if (error instanceof DeckleError && error.code === 'invalid-option') command.error(`error: ${error.message}`);
        throw error;
      });
    });
  addBotCommands(program, finish, rulesFile);
  statsCommand(program).action(async (file, flags, command) => {
    finish(await (await import('./commands/stats.ts')).runStats(gameFile(file, command), flags));
  });
  program.hook('preAction', (_, command) => {
    const [file] = command.args;
    if (file && ['build', 'check', 'preview', 'play'].includes(command.name())) mentionTemplate(file, USUAL_DECKS);
  });
  program
    .command('fonts')
    .description('list the font families that a template can name')
    .argument('[deck]', 'a deck or a game whose fonts to include')
    .option('--json', 'print the list as JSON')
    .action(async (file, { json = false }) => finish(await (await import('./commands/fonts.ts')).runFonts(file, json)));
  return program;
}

export function runProgram(args: string[]): Promise<number> {
  return runCommand(
    args,
    (finish) => defineProgram(args, finish),
    (error) => formatErrors([toBuildError(error, { deck: '' })], paintFor(process.stderr)).join('\n'),
  );
}
