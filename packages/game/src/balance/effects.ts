import { Chance, seedOf } from '../random.ts';
import type { Batch } from '../run/jobs.ts';
import type { Interval } from '../run/simulation.ts';
import { criticalT } from '../stats/student-t.ts';

/** Seeds are summed in so many blocks, which keeps memory flat, and still shows how the experiments vary together. */
const BLOCKS = 200;
const RESAMPLINGS = 400;

export interface Estimate {
  effect: number;
  /** Its standard error, and the degrees of freedom of that. */
  error: number;
  freedom: number;
  interval: Interval;
}

/** No share can change by more than all of it. */
export function estimateOf(found: number, error: number, freedom: number): Estimate {
  const within = (value: number) => Math.max(-1, Math.min(1, value));
  const [effect, reach] = [within(found), criticalT(0.05, freedom) * error];
  return { effect, error, freedom, interval: [within(effect - reach), within(effect + reach)] };
}

export function median(values: number[]): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  return sorted.length
    ? ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2
    : NaN;
}

/** The differences that experiments made, seed by seed. */
export class Effects {
  /** For each experiment, the seeds on which it reached its card. */
  readonly reached: number[];
  readonly #sums: Float64Array[];
  readonly #counts: Float64Array[];
  readonly #seats: number;
  #blocks = 0;

  constructor(experiments: number, seats: number) {
    this.reached = Array(experiments).fill(0);
    this.#sums = this.reached.map(() => new Float64Array(BLOCKS));
    this.#counts = this.reached.map(() => new Float64Array(BLOCKS));
    this.#seats = seats;
  }

  add({ rows }: Batch, from: number): void {
    const width = this.reached.length;
    for (let at = 0; at < rows.length; at++) {
      // A block has the treated seats in equal parts.
      const [one, block] = [at % width, Math.floor((from + Math.floor(at / width)) / this.#seats) % BLOCKS];
      this.#blocks = Math.max(this.#blocks, block + 1);
      if (Number.isNaN(rows[at])) continue;
      (this.reached[one] as number)++;
      ((this.#sums[one] as Float64Array)[block] as number) += rows[at] as number;
      ((this.#counts[one] as Float64Array)[block] as number)++;
    }
  }

  #means(weights: Float64Array): number[] {
    return this.#sums.map((sums, one) => {
      const counts = this.#counts[one] as Float64Array;
      let [sum, count] = [0, 0];
      for (let block = 0; block < weights.length; block++) {
        sum += (sums[block] as number) * (weights[block] as number);
        count += (counts[block] as number) * (weights[block] as number);
      }
      return sum / count;
    });
  }

  /**
   * Each experiment's mean difference, less the median of those that `peersOf` names; nothing if it reached no card.
   * The errors come from resampling the blocks, so they include that of the median.
   */
  estimate(peersOf: (experiment: number) => number[]): (Estimate | undefined)[] {
    const peers = this.reached.map((_, one) => peersOf(one));
    const beyondPeers = (weights: Float64Array) => {
      const means = this.#means(weights);
      const typical = new Map(
        [...new Set(peers)].map((list) => [list, median(list.map((one) => means[one] as number))]),
      );
      return means.map((mean, one) => mean - (typical.get(peers[one] as number[]) as number));
    };
    const blocks = this.#blocks;
    const chance = new Chance().reset(seedOf(0));
    const resampled = Array.from({ length: RESAMPLINGS }, () => {
      const weights = new Float64Array(blocks);
      for (let draw = 0; draw < blocks; draw++) (weights[chance.below(0, blocks)] as number)++;
      return beyondPeers(weights);
    });
    return beyondPeers(new Float64Array(blocks).fill(1)).map((effect, one) => {
      if (Number.isNaN(effect)) return undefined;
      const count = this.reached[one] as number;
      const squares = resampled.map((all) => ((all[one] as number) - effect) ** 2).filter((square) => square >= 0);
      const spread = squares.reduce((sum, square) => sum + square, 0) / Math.max(1, squares.length);
      // As if one more pair had gone each way: games that all went alike do not prove that all would.
      const error = Math.sqrt(spread + 2 / count ** 2);
      const freedom = Math.max(1, Math.min(blocks, count) - 1);
      return estimateOf(effect, error, freedom);
    });
  }
}

/** Those that are surely not 0, by Holm's method: if all are, one run in twenty names any. */
export function surelyNotZero(estimates: Estimate[]): Set<Estimate> {
  const size = ({ effect, error }: Estimate) => Math.abs(effect) / error;
  const sorted = estimates.toSorted((one, other) => size(other) - size(one));
  const passes = (one: Estimate, rank: number) => size(one) > criticalT(0.05 / (sorted.length - rank), one.freedom);
  const sure = new Set<Estimate>();
  // One that fails on few games must not stand in the way of the next.
  for (const one of sorted) if (size(one) > 1.96 && passes(one, sure.size)) sure.add(one);
  return sure;
}
