import type * as Commander from 'commander';
import { commander } from '../base-program.ts';

const { InvalidArgumentError } = commander();

const addNames = (text: string, before: string[] = []) => [...before, ...text.split(',').map((name) => name.trim())];

function addPair(text: string, before: string[][] = []): string[][] {
  if (addNames(text).length === 2) return [...before, addNames(text)];
  throw new InvalidArgumentError('Name two columns, such as cost,type.');
}

function readCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

/** `deckle stats`, without its action, whose code loads on use. */
export const statsCommand = (program: Commander.Command): Commander.Command =>
  program
    .command('stats')
    .description('count what is on the cards, and find duplicates and numbers out of line')
    .argument('[file]', 'a game, a deck or a spreadsheet (default: game.tsx, or else deck.tsx)')
    .option('--deck <name>', 'only this deck')
    .option('--cost <columns>', 'the column of costs, or several that add up', addNames)
    .option('--type <column>', 'the column of types')
    .option('--no-type', 'judge all cards together')
    .option('--keywords <words>', 'count these words too', addNames)
    .option('--compare <column,by>', 'one column against another, such as cost,type', addPair)
    .option('--draw <cards>', 'the odds in a hand of so many cards', readCount)
    .option('--of <column=values>', 'with --draw: the wanted cards, such as type=land or cost=1,2')
    .option('--at-least <number>', 'with --draw: how many of them (default: 1)', readCount)
    .option('--json', 'print the statistics as JSON')
    .hook('preAction', (command) => {
      const { draw, of, atLeast } = command.opts();
      if (draw === undefined && (of ?? atLeast) !== undefined)
        command.error('error: --of and --at-least need --draw, the number of cards in the hand.');
    });
