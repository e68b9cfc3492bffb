import { DeckleError, readFields, readNumber, readOptions, readString } from '@deckle/core';
import type { Deck } from '@deckle/deck';
import type { Game } from '../define-game.ts';
import type { Kit } from '../kit.ts';
import { loadKit } from '../load-kit.ts';
import type { Move } from '../rules.ts';
import type { Counts, FoundFault, Lane } from '../run/jobs.ts';
import { ownLane, RulesError, Run } from '../run/run.ts';
import { RUN_FIELDS, type RunOptions, readCount, readSettings } from '../run/settings.ts';
import type { Simulation } from '../run/simulation.ts';
import { Tally } from '../run/tally.ts';
import { judgeCards } from './judge-cards.ts';
import { describeLengths, judgeLeaders, judgeSeats } from './judge-games.ts';
import { planExperiments } from './plan-experiments.ts';
import type { BalanceFigures, Suggestion } from './report.ts';
import { checkTune, isTunable, suggest } from './suggest.ts';

/** What `balance` gives. */
export interface Balance extends BalanceFigures, Pick<Simulation, 'firstUnfinished'> {}

export interface BalanceOptions extends RunOptions {
  /** For each experiment. Default: 4000. */
  games?: number;
  /** At least 2. Default: the fewest that the game takes. */
  players?: number;
  /** It plays every seat. Default: the first of the game's own, or else `'random'`. */
  bot?: string;
  /** The least effect that gets a verdict, as a share of the wins. Default: 0.02. */
  margin?: number;
}

const MOST_SURVEYED = 2000;
/** Changes act on one another, so the next round is better measured once these are made. */
const MOST_TUNED = 6;

function readBalanceOptions(kit: Kit, options: BalanceOptions) {
  readFields(options, "balance's options", [...RUN_FIELDS, 'bot', 'margin']);
  if ((options.players ?? kit.players[1]) === 1)
    throw new DeckleError(
      'game',
      'Balance counts wins, so it needs two players or more. For one, simulate gives the mean score.',
    );
  const bot = readString(options.bot ?? Object.keys(kit.game.bots ?? {})[0] ?? 'random', 'bot');
  return {
    bot,
    settings: readSettings(kit, { ...options, players: options.players ?? Math.max(2, kit.players[0]) }, bot),
    games: readCount(options.games ?? 4000, 'games'),
    margin: readNumber(options.margin ?? 0.02, 'margin', { min: 0, max: 1 }),
  };
}

export async function balanceOn(lanes: Lane[], kit: Kit, options: BalanceOptions): Promise<Balance> {
  const { bot, settings, games, margin } = readOptions(() => readBalanceOptions(kit, options));
  checkTune(kit);
  const run = new Run(lanes, settings, options);
  const tally = new Tally(run);
  const counts: Counts = new Map();
  await run.play({ kind: 'games', survey: MOST_SURVEYED }, { name: 'games', series: 0, games }, (batch) => {
    tally.add(batch);
    for (const [key, count] of batch.counts) counts.set(key, (counts.get(key) ?? 0) + count);
  });
  const plain = tally.result(games);
  if (plain.firstUnfinished && plain.unfinished === games)
    throw new RulesError({ index: 0, replay: plain.firstUnfinished as FoundFault['replay'] }, settings.seed);
  const length = describeLengths(tally);
  const leader = await judgeLeaders(run, length.median, games);
  const planned = planExperiments(kit, counts, Math.min(games, MOST_SURVEYED) * settings.bots.length);
  const { cards, outliers } = await judgeCards(run, kit, planned, { games, margin });
  const suggestions: Suggestion[] = [];
  for (const outlier of outliers.filter((one) => isTunable(kit, one)).slice(0, MOST_TUNED)) {
    const found = await suggest(run, kit, outlier, games);
    if (found) suggestions.push(found);
  }
  return {
    game: kit.game.name,
    bot,
    margin,
    ...plain,
    interrupted: run.isInterrupted,
    seats: judgeSeats(plain, tally, margin),
    length,
    ties: { share: tally.ties.value, interval: tally.ties.shareInterval() },
    ...(leader && { leader }),
    cards,
    suggestions,
  };
}

/** Measures, by experiments with bots on one core, what is unfair in a game, and which cells would mend it. */
export async function balance<Decks extends readonly Deck[], ZoneName extends string, State, Played extends Move>(
  game: Game<Decks, ZoneName, State, Played>,
  options: BalanceOptions = {},
): Promise<Balance> {
  const kit = await loadKit(game);
  return balanceOn([ownLane(kit)], kit, options);
}
