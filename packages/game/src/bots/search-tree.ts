import { shareOf } from './player.ts';

/** What a search has learnt of one move in one situation. */
export interface Edge {
  key: number;
  visits: number;
  /** How often it could have been chosen: in some worlds it is not legal. */
  offers: number;
  /** Sums for the seat that moves. */
  share: number;
  score: number;
  /** The final scores that it is sure to lead to. */
  proof: readonly number[] | undefined;
}

const EXPLORATION = 0.8;

const LOGS = Float64Array.from({ length: 2048 }, (_, count) => Math.log(count));
const logOf = (count: number) => (count < LOGS.length ? (LOGS[count] as number) : Math.log(count));

/** What all the games of a search have come to. Where no move changes who wins, as in a game for one, the score leads. */
export class Scale {
  sharesDiffer = false;
  low = Infinity;
  high = -Infinity;
  #share: number | undefined;

  add(scores: readonly number[], seat: number): void {
    const share = shareOf(scores, seat);
    this.#share ??= share;
    this.sharesDiffer ||= share !== this.#share;
    for (const score of scores) {
      this.low = Math.min(this.low, score);
      this.high = Math.max(this.high, score);
    }
  }

  /** From 0 to 1. */
  worth({ visits, share, score }: Edge): number {
    if (this.sharesDiffer) return share / visits;
    return this.high > this.low ? (score / visits - this.low) / (this.high - this.low) : 0.5;
  }
}

/** A situation, as the searching seat sees it. */
export class Node {
  readonly edges: Edge[] = [];
  readonly mover: number;
  readonly check: number;
  /** Nothing is hidden, so it always has the same moves, and what they lead to can be proved. */
  readonly isOpen: boolean;
  proof: readonly number[] | undefined;
  /** The move that gives the proof. */
  proven: Edge | undefined;

  constructor(mover: number, check: number, isOpen: boolean) {
    this.mover = mover;
    this.check = check;
    this.isOpen = isOpen;
  }

  /** `guess` is where it is likely to be. */
  edgeFor(key: number, guess: number): Edge {
    const { edges } = this;
    if (guess < edges.length && edges[guess]?.key === key) return edges[guess];
    for (const edge of edges) if (edge.key === key) return edge;
    const edge = { key, visits: 0, offers: 0, share: 0, score: 0, proof: undefined };
    edges.push(edge);
    return edge;
  }

  /** The place in `offered` of the move to try, by its upper confidence bound, or −1. `start` varies ties. */
  select(offered: readonly (Edge | undefined)[], start: number, scale: Scale, shunsProofs: boolean): number {
    let best = -1;
    let highest = -Infinity;
    for (let step = 0, at = start; step < offered.length; step++, at = at + 1 < offered.length ? at + 1 : 0) {
      const edge = offered[at];
      if (!edge) continue;
      edge.offers++;
      const urge = !edge.visits
        ? Infinity
        : edge.proof && shunsProofs
          ? shareOf(edge.proof, this.mover) - 2
          : scale.worth(edge) + EXPLORATION * Math.sqrt(logOf(edge.offers) / edge.visits);
      if (urge <= highest) continue;
      best = at;
      highest = urge;
    }
    return best;
  }

  /** Is proved once one move surely wins, or all are proved. */
  prove(edge: Edge, scores: readonly number[]): void {
    edge.proof = scores;
    const wins = scores.length > 1 && shareOf(scores, this.mover) === 1;
    if (!wins && !this.edges.every(({ proof }) => proof)) return;
    const rank = ({ proof = [] }: Edge) => [shareOf(proof, this.mover), proof[this.mover] ?? 0] as const;
    const better = (one: Edge, other: Edge) => {
      const [first, second] = [rank(one), rank(other)];
      // Among equals, the one in which a rival has most often gone wrong.
      const lead = first[0] - second[0] || first[1] - second[1] || one.share / one.visits - other.share / other.visits;
      return lead >= 0 ? one : other;
    };
    this.proven = wins ? edge : this.edges.reduce(better);
    this.proof = this.proven.proof;
  }

  /** The move to make: a proved one, unless another is likely to do better, and else the most tried. */
  choice(scale: Scale): Edge | undefined {
    if (this.proven) return this.proven;
    const tried = this.edges.filter(({ visits }) => visits);
    let best = tried
      .filter(({ proof }) => !proof)
      .sort((one, other) => other.visits - one.visits || scale.worth(other) - scale.worth(one))[0];
    const worth = (edge: Edge) =>
      edge.proof && scale.sharesDiffer ? shareOf(edge.proof, this.mover) : scale.worth(edge);
    for (const edge of tried) if (edge.proof && (!best || worth(edge) > worth(best))) best = edge;
    return best;
  }
}
