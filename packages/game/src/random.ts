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

export function createRandom(seed: Seed): Random {
  const source = xoroshiro128plusFromState(seed);
  const below = (n: number, name: string) => uniformInt(source, 0, readNumber(n, name, { min: 1, whole: true }) - 1);
  return {
    int: (n) => below(n, "random.int's n"),
    die: (sides) => below(sides, "random.die's sides") + 1,
    pick<T>(list: readonly T[]) {
      if (!list.length) throw new DeckleError('game', 'random.pick was given an empty list. Check its length first.');
      return list[below(list.length, "The list's length")] as T;
    },
    float: () => uniformFloat64(source),
  };
}
