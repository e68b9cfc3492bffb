import { invalid, optional, readFields, readFunction, readOptions } from '@deckle/core';
import { type Deck, GAME, isDeck } from '@deckle/deck';
import type { GameState } from './game-state.ts';
import { planGame } from './plan-game.ts';
import { type Bot, type Move, type Rules, readRules, type Tune } from './rules.ts';
import type { StockOptions } from './stock.ts';
import type { ZoneOptions } from './zones.ts';

type RowOf<One> = One extends Deck<infer Row> ? Row : never;

export interface GameDefinition<
  Decks extends readonly Deck[] = readonly Deck[],
  ZoneName extends string = string,
  State = unknown,
  Played extends Move = Move,
> {
  /** Required. */
  name: string;
  /** A number, or the fewest and the most, up to 12. Required. */
  players: number | readonly [number, number];
  /** Default: none. */
  decks?: Decks;
  /** By name. Default: none. */
  zones?: Record<ZoneName, ZoneOptions>;
  /** Dice, counters, pawns, cubes and notes that lie ready. Default: none. */
  stock?: readonly StockOptions[];
  /** Lays the table. What it returns becomes `game.state`. Default: every piece lies face up, below the zones. */
  setup?(game: GameState<RowOf<Decks[number]>, NoInfer<ZoneName>>): State;
  /** The table enforces them, and bots play by them. Write them after `setup`. Default: none, and players move things by hand. */
  rules?: Rules<GameState<RowOf<Decks[number]>, NoInfer<ZoneName>, NoInfer<State>>, Played>;
  /** By name, besides `random` and `mcts`. `balance` takes the first. Default: none. */
  bots?: Record<string, Bot<GameState<RowOf<Decks[number]>, NoInfer<ZoneName>, NoInfer<State>>, NoInfer<Played>>>;
  /** For each deck by its name, the columns that `balance` may suggest changing, with their ranges. Default: none. */
  tune?: Tune<NoInfer<RowOf<Decks[number]>>>;
}

/** What `defineGame` gives. */
export interface Game<
  Decks extends readonly Deck[] = readonly Deck[],
  ZoneName extends string = string,
  State = unknown,
  Played extends Move = Move,
> extends GameDefinition<Decks, ZoneName, State, Played> {
  decks: Decks;
}

/** A game: decks, the zones of its table, how they are filled, and perhaps its rules. */
export function defineGame<
  const Decks extends readonly Deck[] = readonly [],
  ZoneName extends string = never,
  State = undefined,
  Played extends Move = Move,
>(definition: GameDefinition<Decks, ZoneName, State, Played>): Game<Decks, ZoneName, State, Played> {
  readOptions(() => {
    const { decks = [], setup } = readFields(definition, 'The game', [
      'name',
      'players',
      'decks',
      'zones',
      'stock',
      'setup',
      'rules',
      'bots',
      'tune',
    ]);
    planGame(definition);
    if (!Array.isArray(decks) || !decks.every(isDeck))
      throw invalid("The game's decks", decks, 'a list of decks from defineDeck()');
    optional(setup, (value) => readFunction(value, "The game's setup"));
    readRules(definition, decks);
  });
  return Object.assign(
    { ...definition, decks: definition.decks ?? ([] as readonly Deck[] as Decks) },
    { [GAME]: true },
  );
}

/** Decks without a game: a shuffled pile of each, and a hand for each seat. */
export function gameOfDecks(name: string, decks: Deck[]): Game {
  const hand = decks.some((deck) => deck.name === 'hand') ? 'own hand' : 'hand';
  const piles = Object.fromEntries(decks.map((deck): [string, ZoneOptions] => [deck.name, { seen: 'nobody' }]));
  return {
    name,
    players: [1, 8],
    decks,
    zones: { ...piles, [hand]: { seen: 'owner' } },
    setup(game) {
      for (const deck of decks) {
        game.zone(deck.name).add(game.pieces(deck.name));
        game.zone(deck.name).shuffle();
      }
    },
  };
}
