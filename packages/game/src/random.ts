import { DeckleError, readNumber } from '@deckle/core';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** A game's only source of chance. */
export interface Random {
  /** A whole number from 0 to n − 1. */
  int(n: number): number;
  /** From 1 to `sides`. */
  die(sides: number): number;
  pick<T>(list: readonly T[]): T;
  /** From 0 up to 1. */
  float(): number;
}

/** Four random 32-bit numbers. With fewer, a player could find the deal by trying each seed against their own hand. */
export type Seed = readonly number[];

type Stream = ReturnType<typeof xoroshiro128plusFromState>;

/** Scrambles 32 bits, one to one. */
export function mix(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

const stir = (word: number, first: number, second: number, odd: number) =>
  mix((mix((word + Math.imul(first + 1, odd)) | 0) + Math.imul(second + 1, ~odd | 1)) | 0);

/** Another seed for each pair of numbers, with no likeness to the rest. */
export const deriveSeed = (seed: Seed, first: number, second: number): Seed => [
  stir(seed[0] as number, first, second, 0x9e3779b1),
  stir(seed[1] as number, first, second, 0x85ebca6b),
  stir(seed[2] as number, first, second, 0xc2b2ae35),
  stir(seed[3] as number, first, second, 0x27d4eb2f),
];

/** The seed for a whole number that a user gave. */
export const seedOf = (number: number): Seed => deriveSeed([1, 2, 3, 4], number | 0, Math.floor(number / 2 ** 32));

export interface StoredChance {
  seed: Seed;
  salt: number;
  streams: [number, Seed][];
}

/** Numbered streams of chance. Each source has its own, so two games of one seed stay alike after one of them differs. */
export class Chance {
  /** Counts the draws, to tell whether a step rested on chance. */
  draws = 0;
  #seed: Seed = [];
  #salt = 0;
  readonly #streams: (Stream | undefined)[] = [];
  readonly #used: number[] = [];

  reset(seed: Seed, salt = 0): this {
    this.#seed = seed;
    this.#salt = salt;
    while (this.#used.length) this.#streams[this.#used.pop() as number] = undefined;
    return this;
  }

  #open(number: number, state: Seed): Stream {
    const stream = xoroshiro128plusFromState(state);
    this.#streams[number] = stream;
    this.#used.push(number);
    return stream;
  }

  #stream(number: number): Stream {
    this.draws++;
    return this.#streams[number] ?? this.#open(number, deriveSeed(this.#seed, this.#salt, number));
  }

  below(stream: number, n: number): number {
    return uniformInt(this.#stream(stream), 0, n - 1);
  }

  /** Quicker, and uneven by n parts in four billion, which a search does not notice. */
  roughlyBelow(stream: number, n: number): number {
    return Math.floor((this.#stream(stream).next() >>> 0) * 2 ** -32 * n);
  }

  float(stream: number): number {
    return uniformFloat64(this.#stream(stream));
  }

  shuffle(stream: number, list: unknown[]): void {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(stream, last + 1);
      const item = list[last];
      list[last] = list[other];
      list[other] = item;
    }
  }

  store(): StoredChance {
    const streams = this.#used.map((at): [number, Seed] => [at, (this.#streams[at] as Stream).getState()]);
    return { seed: this.#seed, salt: this.#salt, streams };
  }

  restore({ seed, salt, streams }: StoredChance): void {
    this.reset(seed, salt);
    for (const [number, state] of streams) this.#open(number, state);
  }
}

/** `stream` tells which of them is in use. */
export function createRandom(chance: Chance, stream: () => number): Random {
  const below = (n: number, name: string) =>
    chance.below(stream(), Number.isInteger(n) && n >= 1 ? n : readNumber(n, name, { min: 1, whole: true }));
  return {
    int: (n) => below(n, "random.int's n"),
    die: (sides) => below(sides, "random.die's sides") + 1,
    pick<T>(list: readonly T[]) {
      if (!list.length) throw new DeckleError('game', 'random.pick was given an empty list. Check its length first.');
      return list[below(list.length, "The list's length")] as T;
    },
    float: () => chance.float(stream()),
  };
}
