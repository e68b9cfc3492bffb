import { createPlayer } from '../bots/choose.ts';
import type { Player } from '../bots/player.ts';
import { Fault } from '../faults.ts';
import { copyJson } from '../json.ts';
import type { Kit } from '../kit.ts';
import { MOST_SEATS } from '../plan-game.ts';
import { deriveSeed, type Seed } from '../random.ts';
import { type Activity, Referee } from '../referee.ts';
import type { Move } from '../rules.ts';
import type { Watcher } from '../world.ts';
import type { Replay } from './replay.ts';
import type { Settings } from './settings.ts';
import type { Swap } from './swap.ts';

/** How an experiment follows one game, and steps in. */
export interface Steering {
  watcher?: Watcher;
  /** What `watcher` does to the deal, for a replay. */
  swap?: Swap;
  /** Gives the moves that the seat is to choose from. */
  offer?(moves: readonly Move[], seat: number): readonly Move[];
  /** Just before the move is made. */
  chosen?(move: Move, seat: number): void;
}

/** Bots that play game after game in one world. */
export class Playout {
  readonly referee: Referee;
  /** The number of moves in the last game. */
  length = 0;
  /** Whether the moves and the state are checked at every turn, and not only the last state. */
  isCareful = false;
  readonly #players: Player[];
  readonly #random: Player;
  readonly #maxMoves: number;
  /** Those past `length` are left from earlier games. */
  readonly #moves: Move[] = [];
  readonly #turns: Int32Array;
  #seed: Seed = [];
  #swap: Swap | undefined;

  constructor(kit: Kit, { bots, iterations, maxMoves }: Settings, activity: Activity) {
    this.referee = new Referee(kit, bots.length, activity);
    this.#players = bots.map((name) => createPlayer(this.referee, name, { iterations }));
    this.#random = createPlayer(this.referee, 'random', {});
    this.#maxMoves = maxMoves;
    this.#turns = new Int32Array(bots.length);
  }

  /** Gives the scores, or nothing for a game that was given up. */
  play(seed: Seed, steering?: Steering): readonly number[] | undefined {
    this.#seed = seed;
    this.#swap = steering?.swap;
    this.length = 0;
    this.referee.world.watcher = steering?.watcher;
    this.referee.start(seed);
    return this.playOn(seed, steering);
  }

  /** From wherever the world stands. */
  playOn(seed: Seed, steering?: Steering): readonly number[] | undefined {
    const { referee, isCareful } = this;
    const turns = this.#turns;
    const botSeed = deriveSeed(seed, -2, 0);
    for (let seat = 0; seat < turns.length; seat++) turns[seat] = seat;
    this.length = 0;
    for (;;) {
      const scores = referee.scores();
      if (scores || this.length >= this.#maxMoves) {
        referee.checkState();
        return scores;
      }
      const seat = referee.turn();
      const legal = referee.moves(seat);
      if (isCareful) referee.checkMoves(legal);
      const moves = steering?.offer ? steering.offer(legal, seat) : legal;
      // A move may share objects with the state, or get a bot's notes, and a replay needs it as it was offered.
      const offered = isCareful ? copyJson(moves) : undefined;
      const turn = turns[seat] as number;
      turns[seat] = turn + MOST_SEATS;
      const player = this.#players[seat] as Player;
      const move =
        moves === legal ? player(moves, seat, botSeed, turn) : this.#chooseFromFewer(moves, seat, botSeed, turn);
      steering?.chosen?.(move, seat);
      this.#moves[this.length++] = offered?.[moves.indexOf(move)] ?? move;
      referee.play(move, seat);
      if (isCareful) referee.checkState();
    }
  }

  /** A bot may count on a move that an experiment has taken away, which is no fault of its own. */
  #chooseFromFewer(moves: readonly Move[], seat: number, seed: Seed, turn: number): Move {
    try {
      if (moves.length > 1) return (this.#players[seat] as Player)(moves, seat, seed, turn);
    } catch (error) {
      if (error instanceof Fault && error.kind === 'math-random') throw error;
      this.referee.stopImagining();
    }
    return this.#random(moves, seat, seed, turn);
  }

  /** The last game, as far as it went. */
  replay(): Replay {
    const { kit, seats } = this.referee.world;
    const moves = this.#moves.slice(0, this.length);
    return { version: 1, game: kit.game.name, seats, seed: this.#seed, moves, ...(this.#swap && { swap: this.#swap }) };
  }
}
