import { availableParallelism } from 'node:os';
import { performance } from 'node:perf_hooks';
import { now, setImmediate } from '@deckle/core';
import type { PackedTree } from '@deckle/renderer';
import type { Helper } from './helper.ts';
import type { Laid, LayOptions } from './laid-side.ts';

interface Job {
  tree: PackedTree;
  options: LayOptions;
  here(): Promise<Laid>;
  finish(laid: Promise<Laid>): void;
}

/** Counts some work against a process for as long as it lasts. */
type Count = <T>(work: Promise<T>) => Promise<T>;

/** A side is painted where it was laid out, which for a photograph is most of the work. */
function countPainting(laid: Laid, count: Count): Laid {
  const { encode } = laid;
  laid.encode = (...args) => count(encode(...args));
  return laid;
}

/** Sides that a helper has in hand, so that it does not wait while this process is busy with one of its own. */
const HELPER_DEPTH = 4;
const OWN_DEPTH = 3;
/** The pace is judged over this many milliseconds. */
const WINDOW = 400;
/** A helper takes about a third of this to start and to warm up, in milliseconds. */
const WORTH_A_HELPER = 2000;
/** With less work than this to a card, in milliseconds, to send it costs most of what would be saved. */
const LEAST_WORK = 4;
/** With less of a core idle, as when pictures are being decoded, a helper only takes time from the native threads. */
const LEAST_IDLE = 0.65;

/** Shares layouts between this process and helpers, which it starts once a deck proves large enough to pay for them. */
export class Crew {
  readonly #cores: number | undefined;
  /** With the sides that each has in hand. */
  readonly #helpers = new Map<Helper, number>();
  readonly #waiting: Job[] = [];
  #hired = 0;
  #own = 0;
  #windows = 0;
  #isTurnDue = false;
  #isOver = false;
  #window = this.#openWindow();

  /** With `cores`, it uses so many from the first layout on, whatever the deck. */
  constructor(cores?: number) {
    this.#cores = cores;
  }

  /** Enough for every process to have some in hand. */
  get cardsAtOnce(): number {
    return Math.max(24, (this.#cores ?? availableParallelism()) * (HELPER_DEPTH + 2));
  }

  layOut(tree: PackedTree, options: LayOptions, here: () => Promise<Laid>): Promise<Laid> {
    this.#window.layouts++;
    if (this.#cores) this.#hire(this.#cores - 1);
    if (!this.#hired) return here();
    return new Promise((finish) => {
      this.#waiting.push({ tree, options, here, finish });
      this.#share();
    });
  }

  /** To be told after each card. Helpers are of use while this thread is what limits the pace, and a core is idle. */
  noteCard(cardsLeft: number): void {
    const { start, cpu, loop, layouts } = this.#window;
    const [cards, time] = [++this.#window.cards, now() - start];
    if (this.#cores || this.#hired || time < WINDOW) return;
    const { user, system } = process.cpuUsage(cpu);
    const busy = (user + system) / 1000 / time;
    const { utilization } = performance.eventLoopUtilization(loop);
    this.#window = this.#openWindow();
    // The first window is slow whatever the deck, since nothing is compiled or loaded yet.
    if (!this.#windows++) return;
    const cores = availableParallelism();
    // Time for which this process was not run at all is no work that a helper could take over.
    const work = (time * Math.min(1, busy)) / cards;
    if (utilization < 0.9 || cores - busy < LEAST_IDLE || layouts < cards / 2 || work < LEAST_WORK) return;
    this.#hire(Math.min(cores - 1, Math.floor((work * cardsLeft) / WORTH_A_HELPER)));
  }

  dismiss(): void {
    this.#isOver = true;
    for (const helper of this.#helpers.keys()) helper.stop();
    this.#share();
  }

  #openWindow() {
    return { start: now(), cpu: process.cpuUsage(), loop: performance.eventLoopUtilization(), cards: 0, layouts: 0 };
  }

  #hire(count: number): void {
    // Only the bundle has a file to run.
    for (; process.env.DECKLE_BUILD && this.#hired < count; this.#hired++)
      void import('./helper.ts')
        .then(({ Helper }) => {
          if (!this.#isOver) this.#helpers.set(new Helper(() => this.#share()), 0);
        })
        .catch(() => void this.#hired--)
        .then(() => this.#share());
  }

  #share(): void {
    for (let depth = 1; depth <= HELPER_DEPTH; depth++)
      for (const [helper, inHand] of this.#helpers) {
        const job = helper.state === 'ready' && inHand < depth && this.#waiting.shift();
        if (job) this.#handOver(job, helper);
      }
    // Cores that were asked for are waited for, so that even a small deck is shared.
    const isStarting =
      this.#helpers.size < this.#hired || [...this.#helpers.keys()].some(({ state }) => state === 'starting');
    if (
      this.#isTurnDue ||
      !this.#waiting.length ||
      this.#own >= OWN_DEPTH ||
      (this.#cores && isStarting && !this.#isOver)
    )
      return;
    // One to a turn of the event loop, so that the helpers' replies get in between.
    this.#isTurnDue = true;
    setImmediate(() => {
      this.#isTurnDue = false;
      const job = this.#waiting.shift();
      if (!job) return;
      const count = this.#counter((by) => (this.#own += by));
      job.finish(count(job.here()).then((laid) => countPainting(laid, count)));
      this.#share();
    });
  }

  /** Whatever fails in a helper is done again here, to give the very error. */
  #handOver({ tree, options, here, finish }: Job, helper: Helper): void {
    const count = this.#counter((by) => this.#helpers.set(helper, (this.#helpers.get(helper) as number) + by));
    finish(count(helper.layOut(tree, options)).then((laid) => countPainting(laid, count), here));
  }

  #counter(add: (by: number) => unknown): Count {
    return (work) => {
      add(1);
      return work.finally(() => {
        add(-1);
        this.#share();
      });
    };
  }
}
