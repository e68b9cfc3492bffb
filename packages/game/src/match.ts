import { DeckleError, show } from '@deckle/core';
import { asFault, withoutMathRandom } from './faults.ts';
import { copyJson, sameJson } from './json.ts';
import { AT, type Kit } from './kit.ts';
import type { Seed, StoredChance } from './random.ts';
import { Referee } from './referee.ts';
import type { Move } from './rules.ts';
import { NONE, type Watcher } from './world.ts';

/** All of a game between two moves, as JSON. Only `state` is public. */
export interface Position {
  seats: number;
  /** The ids of the pieces, from the bottom up. */
  zones: { zone: string; seat?: number; pieces: string[] }[];
  state: unknown;
  chance: StoredChance;
  veiled?: readonly string[];
}

interface Asked {
  scores?: number[];
  seat: number;
  moves: readonly Move[];
}

/** One game, with every check after every move. Each method throws a `Fault` for what the rules do wrong. */
export class Match {
  readonly referee: Referee;
  /** The rules are asked once between two moves, as in a simulation, so that a replay goes the same way. */
  #asked: Asked | undefined;

  constructor(referee: Referee) {
    this.referee = referee;
  }

  static start(kit: Kit, seats: number, seed: Seed, watcher?: Watcher): Match {
    const match = new Match(new Referee(kit, seats));
    match.referee.world.watcher = watcher;
    match.guard(() => match.referee.start(seed));
    return match;
  }

  /** Pieces and zones that the game no longer has are passed over. */
  static resume(kit: Kit, { seats, zones, state, chance, veiled = [] }: Position): Match {
    const match = new Match(new Referee(kit, seats));
    const { world } = match.referee;
    for (const { zone, seat = NONE, pieces } of zones) {
      const place = world.places.findIndex(({ name, owner }) => name === zone && owner === seat);
      for (const piece of pieces.flatMap((id) => kit.byId.get(id) ?? [])) if (place >= 0) world.put(piece, place);
    }
    world.chance.restore(chance);
    world.game.state = copyJson(state);
    world.veiled = veiled;
    return match;
  }

  /** Runs the user's code. */
  guard<T>(work: () => T): T {
    const { activity } = this.referee;
    try {
      return withoutMathRandom(() => activity.doing, work);
    } catch (error) {
      throw asFault(error, activity.doing);
    }
  }

  position(): Position {
    const { seats, places, lists, game, chance, veiled } = this.referee.world;
    const zones = places.map(({ name, owner }, at) => ({
      zone: name,
      ...(owner !== NONE && { seat: owner }),
      pieces: (lists[at] ?? []).map(({ id }) => id),
    }));
    return { seats, zones, state: copyJson(game.state), chance: chance.store(), ...(veiled.length && { veiled }) };
  }

  #ask(): Asked {
    const { referee } = this;
    this.#asked ??= this.guard(() => {
      const scores = referee.scores();
      if (scores) return { scores: [...scores], seat: NONE, moves: [] };
      const seat = referee.turn();
      const moves = referee.moves(seat);
      referee.checkMoves(moves);
      return { seat, moves };
    });
    return this.#asked;
  }

  scores(): number[] | undefined {
    return this.#ask().scores;
  }

  /** −1 once the game is over. */
  turn(): number {
    return this.#ask().seat;
  }

  /** None once the game is over. */
  moves(): readonly Move[] {
    return this.#ask().moves;
  }

  play(move: Move): void {
    const { seat, moves } = this.#ask();
    const legal = moves.find((one) => sameJson(one, move));
    if (!legal) throw new DeckleError('game', `The rules do not allow the move ${show(move)} now.`);
    this.#asked = undefined;
    this.guard(() => {
      this.referee.play(legal, seat);
      this.referee.checkState();
    });
  }

  /** In the imperative. The default wording names a piece only if `viewer`, or else everyone, sees it. */
  describe(move: Move, viewer = NONE): string {
    const { world, rules } = this.referee;
    const seat = this.turn();
    this.referee.note('rules.describe');
    const own = this.guard(() => rules.describe?.(world.game, move, seat));
    if (own) return String(own);
    const word = (value: unknown): string => {
      if (Array.isArray(value)) return value.map(word).join(', ');
      if (typeof value === 'object' && value) return `(${fields(value).join(', ')})`;
      const piece = typeof value === 'string' && world.kit.byId.get(value);
      if (!piece) return String(value);
      const place = world.homes[piece[AT]] as number;
      return place === NONE || world.isHidden(place, viewer) ? 'a hidden piece' : piece.name;
    };
    const fields = (value: object) =>
      Object.entries(value).flatMap(([key, field]) => (field === undefined ? [] : `${key} ${word(field)}`));
    const { type, piece, ...rest } = move;
    return [type, [...(piece === undefined ? [] : [word(piece)]), ...fields(rest)].join(', ')].join(' ').trim();
  }

  /** The lines of `rules.status`, if the game has one. */
  status(): string[] | undefined {
    const { world, rules } = this.referee;
    this.referee.note('rules.status');
    return rules.status && [this.guard(() => rules.status?.(world.game)) ?? []].flat().map(String);
  }
}
