import { criticalT } from '../stats/student-t.ts';
import type { Interval } from './simulation.ts';

const Z = 1.959964;

/** A running mean, with its error. */
export class Mean {
  count = 0;
  #sum = 0;
  #mean = 0;
  /** Of the distances from the mean. */
  #squares = 0;

  add(value: number): void {
    const distance = value - this.#mean;
    this.count++;
    this.#sum += value;
    this.#mean += distance / this.count;
    this.#squares += distance * (value - this.#mean);
  }

  get value(): number {
    return this.count ? this.#sum / this.count : 0;
  }

  /** Student's. One value alone shows no spread, so its interval is as wide as itself. */
  interval(): Interval {
    const { count, value } = this;
    const reach =
      count > 1 ? criticalT(0.05, count - 1) * Math.sqrt(this.#squares / (count - 1) / count) : Math.abs(value);
    return [value - reach, value + reach];
  }

  /**
   * For values from 0 to 1. As Agresti and Coull do, it adds about two wins and two losses, which keeps it true for
   * rare events. The spread is the observed one, so ties narrow it.
   */
  shareInterval(z = Z): Interval {
    const [added, { count, value }] = [(z * z) / 2, this];
    const all = count + 2 * added;
    const centre = (this.#sum + added) / all;
    const squares = this.#squares + count * value * value + added - all * centre * centre;
    const reach = (z * Math.sqrt(Math.max(0, squares))) / all;
    return [Math.max(0, Math.min(value, centre - reach)), Math.min(1, Math.max(value, centre + reach))];
  }
}
