import { DeckleError, didYouMean, paintFor, printable } from '@deckle/core';
import { type Deck, loadDecks } from '@deckle/deck';
import { type DeckStats, type DeckStatsOptions, deckStats, drawOdds, findColumn } from '@deckle/game';
import { formatStats, type Odds } from '../report/format-stats.ts';
import { divertStdout } from './divert-stdout.ts';

export interface StatsFlags extends Omit<DeckStatsOptions, 'baseDir'> {
  deck?: string;
  draw?: number;
  atLeast?: number;
  of?: string;
  json?: boolean;
}

type Wanted = Omit<Odds['of'][number], 'chance'>;

const refuse = (message: string) => new DeckleError('invalid-option', message);

/** `of` is a column, for each of its values, or `column=a,b` for any of those. */
function wantedCards({ deck, columns }: DeckStats, of: string): Wanted[] {
  const [header = '', list] = of.split(/=(.*)/s);
  const { name, kind, values } = findColumn(columns, header, deck);
  if (list === undefined) return values.map(({ value, copies }) => ({ label: `${name} ${value}`, copies }));
  const matching = (text: string) =>
    values.filter(({ value }) => String(value).toLowerCase() === text.trim().toLowerCase());
  const texts = matching(list).length ? [list] : list.split(',');
  if (kind === 'list' && texts.length > 1)
    throw refuse(`A card may have several of "${name}", so --of takes one at a time.`);
  const missing = texts.find((text) => !matching(text).length && !/^\d+$/.test(text));
  if (missing !== undefined) {
    const mend = didYouMean(
      missing,
      values.map(({ value }) => String(value)),
    );
    throw refuse(`No card of the deck "${deck}" has the ${name} "${missing}".${mend}`);
  }
  const copies = [...new Set(texts.flatMap(matching))].reduce((sum, value) => sum + value.copies, 0);
  return [{ label: `${name} ${texts.join(' or ')}`, copies }];
}

function oddsOf(stats: DeckStats, drawn: number, { of, atLeast = 1 }: StatsFlags): Odds {
  const { deck, copies: size, columns } = stats;
  if (drawn > size) throw refuse(`--draw asks for ${drawn} cards, but the deck "${deck}" has ${size}.`);
  const type = columns.find(({ role }) => role === 'type');
  const anyCard = [1, 2, 3, 4].flatMap((copies) => (copies <= size ? { label: 'a card with', copies } : []));
  const wanted = of ? wantedCards(stats, of) : [...(type ? wantedCards(stats, type.name) : []), ...anyCard];
  return {
    drawn,
    atLeast,
    of: wanted.map((one) => ({ ...one, chance: drawOdds({ size, copies: one.copies, drawn, atLeast }) })),
  };
}

function chooseDecks(decks: Deck[], name: string | undefined): Deck[] {
  if (!decks.length) throw new DeckleError('deck', 'The game has no decks, so there is nothing to count.');
  const chosen = decks.filter((deck) => name === undefined || deck.name.toLowerCase() === name.toLowerCase());
  if (chosen.length) return chosen;
  throw refuse(`There is no deck "${name}". The decks are ${decks.map((deck) => deck.name).join(', ')}.`);
}

async function gatherStats(file: string, flags: StatsFlags): Promise<(DeckStats & { odds?: Odds })[]> {
  const { cost, type, compare, keywords, draw } = flags;
  const { decks, baseDir } = await loadDecks(file);
  const [found, refusals]: [(DeckStats & { odds?: Odds })[], DeckleError[]] = [[], []];
  for (const deck of chooseDecks(decks, flags.deck)) {
    try {
      const stats = await deckStats(deck, { cost, type, compare, keywords, baseDir });
      found.push(draw === undefined ? stats : { ...stats, odds: oddsOf(stats, draw, flags) });
    } catch (error) {
      // A game's tokens lack the columns of its cards, and a flag is meant for the decks that it fits.
      if (!(error instanceof DeckleError && error.code === 'invalid-option')) throw error;
      refusals.push(error);
    }
  }
  if (!found.length) throw refusals[0];
  for (const { message } of refusals) console.error(printable(`Left out: ${message}`));
  return found;
}

/** Prints the statistics of each deck of a game, a deck file or a spreadsheet. */
export async function runStats(file: string, flags: StatsFlags): Promise<number> {
  const restore = flags.json ? divertStdout() : undefined;
  const decks = await gatherStats(file, flags).finally(restore);
  const isNarrow = Boolean(flags.compare) || flags.draw !== undefined;
  const paint = paintFor(process.stdout);
  const report = (stats: DeckStats) =>
    formatStats(isNarrow && !flags.compare ? { ...stats, comparisons: [] } : stats, isNarrow, paint);
  console.log(flags.json ? JSON.stringify({ decks }) : decks.map(report).join('\n\n'));
  return 0;
}
