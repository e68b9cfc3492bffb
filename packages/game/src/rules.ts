import { DeckleError, invalid, isRecord, optional, readFields, readFunction, readNumber, show } from '@deckle/core';
import type { Deck } from '@deckle/deck';
import { unknownName } from './faults.ts';
import type { GameState } from './game-state.ts';

/** Plain JSON. The seat that may make it is shown all of it, but for the id of a piece that it cannot see. */
export interface Move {
  type: string;
  /** The id of the piece that it is about: the table lights that piece, and `balance` counts by it. Default: none. */
  piece?: string;
}

type AnyState = GameState<unknown, string, unknown>;

export interface Rules<Game = AnyState, Played extends Move = Move> {
  /** The seat that moves now. Required. */
  turn(game: Game): number;
  /** All that the seat may do now: at least one move. Required. */
  moves(game: Game, seat: number): readonly Played[];
  /** Makes a move, by changing the game in place. Required. */
  play(game: Game, move: NoInfer<Played>, seat: number): void;
  /** One for each seat, and `undefined` until the game is over. The highest wins. Required. */
  scores(game: Game): readonly number[] | undefined;
  /** Words a move before it is made, such as "buy Gannet Rock". Everyone reads it. Default: its fields. */
  describe?(game: Game, move: NoInfer<Played>, seat: number): string;
  /** Words the public state for the table. Default: `game.state` as it is. */
  status?(game: Game): string | readonly string[];
}

/** Chooses one of `moves`. Its `game` is a copy, in which all that the seat cannot see is dealt anew. */
export type Bot<Game = AnyState, Played extends Move = Move> = {
  // As a method, so that a game of any types is also a plain `Game`.
  choose(game: Game, moves: readonly Played[], seat: number): Played | undefined;
}['choose'];

type ColumnOf<Row> = Row extends object
  ? { [Key in keyof Row]-?: NonNullable<Row[Key]> extends number ? Key : never }[keyof Row] & string
  : string;

export type Tune<Row = unknown> = Record<
  string,
  { [Column in [Row] extends [never] ? string : ColumnOf<Row>]?: readonly [number, number] }
>;

export const BUILT_IN_BOTS = ['random', 'mcts'];

function readTune(tune: unknown, decks: Deck[]): void {
  const example = 'an object such as { cards: { power: [1, 9] } }';
  if (!isRecord(tune)) throw invalid("The game's tune", tune, example);
  const names = decks.map(({ name }) => name);
  for (const [deck, columns] of Object.entries(tune)) {
    if (!names.includes(deck)) throw unknownName('deck', deck, names);
    if (!isRecord(columns)) throw invalid("The game's tune", tune, example);
    for (const [column, range] of Object.entries(columns)) {
      const name = `tune.${deck}.${column}`;
      const [low = 0, high = 0, more] = Array.isArray(range) ? range.map((end) => readNumber(end, name)) : [];
      if (low >= high || more !== undefined) throw invalid(name, range, 'the lowest and the highest, such as [1, 9]');
    }
  }
}

/** Checks the parts of a game's definition that bots need. */
export function readRules({ rules, bots, tune }: { rules?: unknown; bots?: unknown; tune?: unknown }, decks: Deck[]) {
  optional(rules, (value) => {
    const required = ['turn', 'moves', 'play', 'scores'] as const;
    const given = readFields(value, 'rules', [...required, 'describe', 'status']);
    for (const name of required) readFunction(given[name], `rules.${name}`);
    for (const name of ['describe', 'status'] as const)
      optional(given[name], (words) => readFunction(words, `rules.${name}`));
  });
  optional(bots, (value) => {
    if (!isRecord(value))
      throw invalid("The game's bots", value, 'an object such as { first: (game, moves) => moves[0] }');
    for (const [name, bot] of Object.entries(value)) {
      if (BUILT_IN_BOTS.includes(name))
        throw new DeckleError('game', `Deckle has a bot named ${show(name)} already. Give yours another name.`);
      readFunction(bot, `bots.${name}`);
    }
  });
  optional(tune, (value) => readTune(value, decks));
}
