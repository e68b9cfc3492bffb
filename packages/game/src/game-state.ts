import type { Deck } from '@deckle/deck';
import type { Random } from './random.ts';

/** One copy of a card, a token, a tile or a board. */
export interface Piece<Row = unknown> {
  readonly id: string;
  /** The name of its deck. */
  readonly deck: string;
  readonly name: string;
  readonly row: Readonly<Row>;
}

export interface Zone<Row = unknown> {
  /** From the bottom to the top, as they are now. */
  readonly pieces: readonly Piece<Row>[];
  readonly top: Piece<Row> | undefined;
  readonly size: number;
  /** Takes pieces from wherever they are, and puts them on top. */
  add(pieces: Piece<Row> | readonly Piece<Row>[]): void;
  /** Moves pieces from the top, one by one, and gives them. They are fewer if it runs out. `count` is 1 by default. */
  deal(to: Zone<Row>, count?: number): Piece<Row>[];
  shuffle(): void;
}

/** What `setup`, the rules and the bots are given. */
export interface GameState<Row = unknown, ZoneName extends string = string, State = undefined> {
  /** 0, 1 and so on. */
  readonly seats: readonly number[];
  /** What `setup` returned. It is plain JSON, and public. */
  state: State;
  readonly random: Random;
  /** One that each seat has needs the seat. */
  zone(name: ZoneName, seat?: number): Zone<Row>;
  /** Every copy in a deck, which is given by its name, or by itself for the very type of its rows. */
  pieces(deck: string): Piece<Row>[];
  pieces<Own>(deck: Deck<Own>): Piece<Own>[];
  piece(id: string): Piece<Row>;
}
