// Information-set Monte Carlo tree search. Each iteration plays in a new world that fits what the seat sees.
import { now } from '@deckle/core';
import { Fault } from '../faults.ts';
import { copyJson } from '../json.ts';
import { Chance, deriveSeed } from '../random.ts';
import { Referee } from '../referee.ts';
import type { Move } from '../rules.ts';
import { Keys } from './keys.ts';
import { type Effort, type Player, shareOf } from './player.ts';
import { type Edge, Node, Scale } from './search-tree.ts';
import { dealAnew, findSecrets } from './secrets.ts';

export const USUAL_ITERATIONS = 1000;

/** An imagined game that is this long counts as a tie. If the first few all are, more would teach nothing. */
const LONGEST = 3000;
const FRUITLESS = 8;
/** For each move, so that a win now beats a win later. */
const IMPATIENCE = 0.9995;

class Search {
  readonly scale = new Scale();
  readonly root: Node;
  /** Imagined games that came to an end. */
  ended = 0;
  #isAllSure = true;
  #proved = 0;
  readonly #nodes = new Map<number, Node>();
  readonly #referee: Referee;
  readonly #keys: Keys;
  readonly #chance: Chance;
  readonly #allowed: Set<number>;

  /** `allowed` has the keys of the moves to choose from. */
  constructor(referee: Referee, chance: Chance, seat: number, allowed: Set<number>, isOpen: boolean) {
    this.#referee = referee;
    this.#keys = new Keys(referee.world);
    this.#chance = chance;
    this.#allowed = allowed;
    this.root = new Node(seat, 0, isOpen);
  }

  /** One that the search has not met is added only if `mayAdd`. */
  #nodeFor(mover: number, mayAdd: boolean): Node | undefined {
    const keys = this.#keys;
    const key = keys.situation(this.root.mover, mover);
    const known = this.#nodes.get(key);
    if (known?.check === keys.check) return known;
    if (!mayAdd) return undefined;
    const node = new Node(mover, keys.check, keys.isOpen);
    this.#nodes.set(key, node);
    return node;
  }

  #offer(node: Node, moves: readonly Move[]): (Edge | undefined)[] {
    // The root too has an edge for every move only if all are allowed.
    if (node.isOpen && node.edges.length === moves.length) return node.edges;
    return moves.map((move, at) => {
      const key = this.#keys.move(move, node.mover);
      return node === this.root && !this.#allowed.has(key) ? undefined : node.edgeFor(key, at);
    });
  }

  #play(move: Move, mover: number, made: number): void {
    const { imagined } = this.#referee.activity;
    if (imagined) {
      imagined.moves[made] = move;
      imagined.count = made + 1;
    }
    this.#referee.play(move, mover);
  }

  /** Plays the referee's world to its end: by the tree, and past that at random. */
  iterate(): void {
    const referee = this.#referee;
    const chance = this.#chance;
    const path: { node: Node; edge: Edge; isSure: boolean }[] = [];
    let node: Node | undefined = this.root;
    let scores: readonly number[] | undefined;
    let length = 0;
    let isProof = false;
    try {
      while (node && !scores && length < LONGEST) {
        const moves = referee.moves(node.mover);
        const offered = this.#offer(node, moves);
        // A proved move needs no more games. But where the others may never be proved, to shun it misjudges the way here.
        const shunsProofs: boolean = node === this.root || (this.#isAllSure && this.scale.sharesDiffer);
        const at: number = node.select(offered, chance.roughlyBelow(1, moves.length), this.scale, shunsProofs);
        const edge: Edge | undefined = offered[at];
        const { draws } = referee.world.chance;
        if (!edge) return;
        const step: (typeof path)[number] = { node, edge, isSure: false };
        const isKnown: boolean = edge.visits++ > 0;
        path.push(step);
        this.#play(moves[at] as Move, node.mover, length);
        length++;
        scores = referee.scores();
        step.isSure = node.isOpen && referee.world.chance.draws === draws;
        this.#isAllSure &&= step.isSure;
        // Once much is proved, even a new move may well lead there, and it pays to look.
        const mayBeProved: boolean = step.isSure && this.#proved * 4 > this.#nodes.size;
        node = !scores && (isKnown || mayBeProved) ? this.#nodeFor(referee.turn(), isKnown) : undefined;
        scores ??= node?.proof;
        isProof = scores !== undefined;
      }
      for (; !scores && length < LONGEST; length++) {
        const mover = referee.turn();
        const moves = referee.moves(mover);
        this.#play(moves[moves.length > 1 ? chance.roughlyBelow(1, moves.length) : 0] as Move, mover, length);
        scores = referee.scores();
      }
    } catch (error) {
      // A new deal may be one that no real game has. It counts as a tie, so a true fault is not steered round.
      if (error instanceof Fault && error.kind === 'math-random') throw error;
      // With nothing hidden, every imagined game could be a real one.
      if (this.root.isOpen && referee.activity.imagined) throw error;
    }
    referee.stopImagining();
    this.#learn(path, scores, length, isProof);
  }

  #learn(
    path: { node: Node; edge: Edge; isSure: boolean }[],
    scores: readonly number[] | undefined,
    length: number,
    isProof: boolean,
  ) {
    const even = 1 / this.#referee.world.seats;
    if (scores) {
      this.ended++;
      this.scale.add(scores, this.root.mover);
    }
    const weight = IMPATIENCE ** length;
    let proof = isProof ? scores?.slice() : undefined;
    for (let at = path.length - 1; at >= 0; at--) {
      const { node, edge, isSure } = path[at] as (typeof path)[number];
      edge.share += scores ? even + (shareOf(scores, node.mover) - even) * weight : even;
      edge.score += scores?.[node.mover] ?? (Number.isFinite(this.scale.low) ? this.scale.low : 0);
      if (proof && isSure && !node.proof) {
        node.prove(edge, proof);
        if (node.proof) this.#proved++;
      }
      proof = proof && isSure ? node.proof?.slice() : undefined;
    }
  }
}

/** It takes fewer iterations than asked once a move is proved best. */
export function mcts(truth: Referee, effort: Effort): Player {
  const { iterations = USUAL_ITERATIONS, milliseconds } = effort;
  const { world } = truth;
  const referee = new Referee(world.kit, world.seats, truth.activity);
  const [chance, keys] = [new Chance(), new Keys(world)];
  return (moves, seat, seed, turn) => {
    if (moves.length === 1) return moves[0] as Move;
    const until = milliseconds === undefined ? Infinity : now() + milliseconds;
    const own = deriveSeed(seed, turn, -1);
    const secrets = findSecrets(world, seat);
    const byKey = new Map(moves.map((move) => [keys.move(move, seat), move]));
    const search = new Search(referee, chance.reset(own), seat, new Set(byKey.keys()), !secrets.length);
    let done = 0;
    while (done < iterations && !search.root.proof && (search.ended || done < FRUITLESS * moves.length)) {
      dealAnew(referee.world, world, secrets, chance);
      referee.world.game.state = copyJson(world.game.state);
      referee.world.chance.reset(own, ++done);
      search.iterate();
      if (until !== Infinity && now() > until) break;
    }
    const edge = search.root.choice(search.scale);
    return (edge && byKey.get(edge.key)) ?? (moves[chance.roughlyBelow(1, moves.length)] as Move);
  };
}
