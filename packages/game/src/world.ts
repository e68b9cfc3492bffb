import { invalid, readNumber, show } from '@deckle/core';
import type { Deck } from '@deckle/deck';
import { unknownName } from './faults.ts';
import type { GameState, Piece, Zone } from './game-state.ts';
import { AT, type Kit, type KitPiece } from './kit.ts';
import { MOST_SEATS } from './plan-game.ts';
import { Chance, createRandom, type Seed } from './random.ts';
import type { ZonePlan } from './zones.ts';

/** The place of a piece that is in no zone, the owner of a shared zone, and who moves during the setup. */
export const NONE = -1;

/** A zone, or one seat's own of a zone that each has. */
export interface Place extends Pick<ZonePlan, 'name' | 'seen'> {
  owner: number;
}

/** Lets an experiment follow the pieces, and step in. */
export interface Watcher {
  moved?(piece: KitPiece, from: number, to: number): void;
  /** May reorder `list`. */
  shuffled?(list: KitPiece[]): void;
  /** May reorder what `game.pieces` gives. */
  listed?(list: KitPiece[]): void;
}

/** The streams of chance are the setup's, each seat's dice, and then each place's shuffles. */
const FIRST_SHUFFLE = MOST_SEATS + 1;

class PlacedZone implements Zone {
  readonly #world: World;
  readonly #place: number;

  constructor(world: World, place: number) {
    this.#world = world;
    this.#place = place;
  }

  get pieces(): Piece[] {
    return this.#world.read(this.#place).slice();
  }

  get top(): Piece | undefined {
    const list = this.#world.read(this.#place);
    return list.length ? list[list.length - 1] : undefined;
  }

  get size(): number {
    return ((this.#world.loan?.from ?? this.#world).lists[this.#place] as Piece[]).length;
  }

  add(pieces: Piece | readonly Piece[]): void {
    if (Array.isArray(pieces)) for (const piece of pieces) this.#world.put(piece, this.#place);
    else this.#world.put(pieces as Piece, this.#place);
  }

  deal(to: Zone, count = 1): Piece[] {
    if (!(to instanceof PlacedZone)) throw invalid('What is dealt to', to, "a zone, such as game.zone('hand', seat)");
    if (!Number.isInteger(count) || count < 0) readNumber(count, "deal's count", { min: 0, whole: true });
    const list = this.#world.read(this.#place);
    const dealt = list.slice(Math.max(0, list.length - count)).reverse();
    to.add(dealt);
    return dealt;
  }

  shuffle(): void {
    this.#world.shuffle(this.#place);
  }
}

function createGameState(world: World): GameState<unknown, string, unknown> {
  const { kit, places, seats } = world;
  const zones = new Map(
    kit.zones.map(({ name, perSeat }) => {
      const all = places.flatMap((place, at) => (place.name === name ? new PlacedZone(world, at) : []));
      return [name, perSeat ? all : all[0]];
    }),
  );
  return {
    seats: Object.freeze(Array.from({ length: seats }, (_, seat) => seat)),
    state: undefined,
    random: createRandom(world.chance, () => world.mover + 1),
    zone(name, seat) {
      const found = zones.get(name);
      if (!found) throw unknownName('zone', name, zones.keys());
      const zone = Array.isArray(found) ? typeof seat === 'number' && found[seat] : seat === undefined && found;
      if (zone) return zone;
      const wanted = Array.isArray(found) ? `from 0 to ${seats - 1}` : 'left out, since it is not perSeat';
      throw invalid(`The seat of the zone ${show(name)}`, seat, wanted);
    },
    pieces(deck: string | Deck) {
      const name = typeof deck === 'string' ? deck : deck?.name;
      const pieces = kit.byDeck.get(name)?.slice();
      if (!pieces) throw unknownName('deck', name, kit.byDeck.keys());
      world.watcher?.listed?.(pieces);
      return pieces as Piece[] as Piece<never>[];
    },
    piece(id) {
      const piece = kit.byId.get(id);
      if (!piece) throw unknownName('piece', id, kit.byId.keys());
      return piece;
    },
  };
}

/** Where every piece is, with the state and the chance to come. One is used again for game after game. */
export class World {
  readonly kit: Kit;
  readonly seats: number;
  readonly places: Place[];
  /** For each place, from the bottom up. */
  readonly lists: KitPiece[][];
  /** For each piece, its place. */
  readonly homes: Int32Array;
  readonly chance = new Chance();
  /** What the user's code is given. */
  readonly game: GameState<unknown, string, unknown>;
  mover = NONE;
  /** Decks of which a move has hidden a piece that was in no zone: what is left outside would give it away. */
  veiled: readonly string[] = [];
  watcher: Watcher | undefined;
  /** A bot's copy reads the places that its seat sees from the true world, until it needs its own. */
  loan: { from: World; seat: number; settle(): void } | undefined;

  constructor(kit: Kit, seats: number) {
    this.kit = kit;
    this.seats = seats;
    this.places = kit.zones.flatMap(({ name, seen, perSeat }) =>
      Array.from({ length: perSeat ? seats : 1 }, (_, seat) => ({ name, seen, owner: perSeat ? seat : NONE })),
    );
    this.lists = this.places.map(() => []);
    this.homes = new Int32Array(kit.pieces.length).fill(NONE);
    this.game = createGameState(this);
  }

  /** Back to before the setup. */
  clear(seed: Seed): void {
    for (const list of this.lists) list.length = 0;
    if (this.homes.length) this.homes.fill(NONE);
    if (this.veiled.length) this.veiled = [];
    this.chance.reset(seed);
    this.game.state = undefined;
    this.mover = NONE;
  }

  /** Takes over where another world's pieces are. */
  copyPieces(from: World): void {
    for (let at = 0; at < this.lists.length; at++) this.lists[at] = (from.lists[at] as KitPiece[]).slice();
    if (this.homes.length) this.homes.set(from.homes);
    this.veiled = from.veiled;
    this.loan = undefined;
  }

  isHidden(place: number, seat: number): boolean {
    const { seen, owner } = this.places[place] as Place;
    return seen === 'nobody' || (seen === 'owner' && owner !== seat);
  }

  read(place: number): readonly KitPiece[] {
    const { loan } = this;
    if (loan && !this.isHidden(place, loan.seat)) return loan.from.lists[place] as KitPiece[];
    loan?.settle();
    return this.lists[place] as KitPiece[];
  }

  put(given: Piece, to: number): void {
    const { pieces, byId } = this.kit;
    // One that was kept in the state comes back as a copy.
    const piece =
      pieces[(given as KitPiece | undefined)?.[AT] ?? NONE] === given ? (given as KitPiece) : byId.get(given?.id);
    if (!piece) throw invalid('What is added to a zone', given, 'a piece of this game, or a list of them');
    this.loan?.settle();
    const from = this.homes[piece[AT]] as number;
    if (from !== NONE) {
      const list = this.lists[from] as KitPiece[];
      const at = list.lastIndexOf(piece);
      for (let next = at + 1; next < list.length; next++) list[next - 1] = list[next] as KitPiece;
      list.pop();
    } else if (this.mover !== NONE && this.isHidden(to, NONE) && !this.veiled.includes(piece.deck))
      this.veiled = [...this.veiled, piece.deck];
    (this.lists[to] as KitPiece[]).push(piece);
    this.homes[piece[AT]] = to;
    this.watcher?.moved?.(piece, from, to);
  }

  shuffle(place: number): void {
    this.loan?.settle();
    const list = this.lists[place] as KitPiece[];
    this.chance.shuffle(FIRST_SHUFFLE + place, list);
    this.watcher?.shuffled?.(list);
  }
}
