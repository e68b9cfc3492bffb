import { DeckleError, didYouMean, invalid, readNumber, show } from '@deckle/core';
import type { Deck } from '@deckle/deck';
import type { Random } from './random.ts';
import type { ZonePlan } from './zones.ts';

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

/** What `setup` is given. */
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

/** The list that holds each piece of a game. One that is in no zone has an entry without one. */
type Homes = Map<Piece, Piece[] | undefined>;

class ListZone implements Zone {
  readonly #list: Piece[] = [];
  readonly #homes: Homes;
  readonly #random: Random;

  constructor(homes: Homes, random: Random) {
    this.#homes = homes;
    this.#random = random;
  }

  get pieces(): Piece[] {
    return [...this.#list];
  }

  get top(): Piece | undefined {
    return this.#list.at(-1);
  }

  get size(): number {
    return this.#list.length;
  }

  add(pieces: Piece | readonly Piece[]): void {
    for (const piece of [pieces].flat()) {
      if (!this.#homes.has(piece))
        throw invalid('What is added to a zone', piece, 'a piece of this game, or a list of them');
      const home = this.#homes.get(piece);
      home?.splice(home.lastIndexOf(piece), 1);
      this.#list.push(piece);
      this.#homes.set(piece, this.#list);
    }
  }

  deal(to: Zone, count = 1): Piece[] {
    if (!(to instanceof ListZone)) throw invalid('What is dealt to', to, "a zone, such as game.zone('hand', seat)");
    readNumber(count, "deal's count", { min: 0, whole: true });
    const dealt = this.#list.slice(Math.max(0, this.size - count)).reverse();
    to.add(dealt);
    return dealt;
  }

  shuffle(): void {
    const list = this.#list;
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.#random.int(last + 1);
      [list[last], list[other]] = [list[other] as Piece, list[last] as Piece];
    }
  }
}

function unknown(noun: string, name: unknown, known: Iterable<string>): DeckleError {
  const names = [...known];
  const mend =
    didYouMean(String(name), names) ||
    (names.length ? ` It has ${names.slice(0, 12).map(show).join(', ')}.` : ' It has none.');
  return new DeckleError('game', `The game has no ${noun} ${show(name)}.${mend}`);
}

/** A game before its setup. `decks` has the pieces of each, by its name. */
export function createGameState(
  plans: ZonePlan[],
  decks: Map<string, Piece[]>,
  count: number,
  random: Random,
): GameState {
  const seats = Object.freeze(Array.from({ length: count }, (_, seat) => seat));
  const byId = new Map([...decks.values()].flat().map((piece) => [piece.id, piece]));
  const homes: Homes = new Map(Array.from(byId.values(), (piece) => [piece, undefined]));
  const create = () => new ListZone(homes, random);
  const zones = new Map(plans.map(({ name, perSeat }) => [name, perSeat ? seats.map(create) : create()]));
  return {
    seats,
    state: undefined,
    random,
    zone(name, seat) {
      const found = zones.get(name);
      if (!found) throw unknown('zone', name, zones.keys());
      const zone = Array.isArray(found) ? typeof seat === 'number' && found[seat] : seat === undefined && found;
      if (zone) return zone;
      const wanted = Array.isArray(found) ? `from 0 to ${count - 1}` : 'left out, since it is not perSeat';
      throw invalid(`The seat of the zone ${show(name)}`, seat, wanted);
    },
    pieces(deck: string | Deck) {
      const name = typeof deck === 'string' ? deck : deck?.name;
      const pieces = decks.get(name);
      if (!pieces) throw unknown('deck', name, decks.keys());
      return [...pieces] as Piece<never>[];
    },
    piece(id) {
      const piece = byId.get(id);
      if (!piece) throw unknown('piece', id, byId.keys());
      return piece;
    },
  };
}
