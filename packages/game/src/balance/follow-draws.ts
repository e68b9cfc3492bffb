import { AT, type KitPiece } from '../kit.ts';
import type { Move } from '../rules.ts';
import { NONE, type Place, type Watcher, type World } from '../world.ts';

/** In place of a shuffle's number: the order of `game.pieces` decided where the piece came. */
export const UNSHUFFLED = -2;
const DRAWN = -1;

/** Chance gives a piece to a seat, or turns it up. */
export interface Draw {
  piece: KitPiece;
  /** The game's shuffle that decided it, from 0. */
  shuffle: number;
  /** Whose zone it went to, or else who turned it up, which in the setup is no one. */
  seat: number;
  isOwn: boolean;
}

/** The piece that a move is about, if the seat can see which that is. */
export function pieceOf(world: World, move: Move, seat: number): KitPiece | undefined {
  const piece = move.piece === undefined ? undefined : world.kit.byId.get(move.piece);
  const place = piece ? (world.homes[piece[AT]] as number) : NONE;
  return place !== NONE && world.isHidden(place, seat) ? undefined : piece;
}

/** Tells of each draw in one game. */
export class DrawFollower implements Watcher {
  /** The piece that the present move is about. Where that goes is a choice, and no draw. */
  about: KitPiece | undefined;
  readonly #world: World;
  readonly #onDraw: (draw: Draw) => void;
  /** For each piece, the shuffle that it has not come out of yet, and the last that it was in. */
  readonly #waiting: number[];
  readonly #last: number[];
  #shuffles = 0;
  #drawsBefore: number;

  constructor(world: World, onDraw: (draw: Draw) => void) {
    this.#world = world;
    this.#onDraw = onDraw;
    this.#waiting = world.kit.pieces.map(() => DRAWN);
    this.#last = world.kit.pieces.map(() => UNSHUFFLED);
    this.#drawsBefore = world.chance.draws;
  }

  chosen(move: Move, seat: number): void {
    this.about = pieceOf(this.#world, move, seat);
    this.#drawsBefore = this.#world.chance.draws;
  }

  shuffled(list: KitPiece[]): void {
    for (const piece of list) this.#waiting[piece[AT]] = this.#last[piece[AT]] = this.#shuffles;
    this.#shuffles++;
  }

  moved(piece: KitPiece, from: number, to: number): void {
    const { places, mover, chance } = this.#world;
    const { owner, seen } = places[to] as Place;
    const isByChance = from === NONE && chance.draws > this.#drawsBefore;
    const shuffle = isByChance ? UNSHUFFLED : (this.#waiting[piece[AT]] as number);
    if (seen === 'nobody' && owner === NONE) {
      if (from === NONE) this.#waiting[piece[AT]] = UNSHUFFLED;
      return;
    }
    this.#waiting[piece[AT]] = DRAWN;
    if (shuffle !== DRAWN && piece !== this.about)
      this.#onDraw({ piece, shuffle, seat: owner === NONE ? mover : owner, isOwn: owner !== NONE });
  }

  /** Asked during a draw: whether this piece could have come instead, with all that was played before it the same. */
  couldBe(piece: KitPiece, { shuffle }: Draw): boolean {
    const { mover, homes } = this.#world;
    if (mover === NONE) return this.#last[piece[AT]] === shuffle;
    return this.#waiting[piece[AT]] === shuffle || (shuffle === UNSHUFFLED && homes[piece[AT]] === NONE);
  }
}
