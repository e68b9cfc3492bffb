import { invalid, optional } from '@deckle/core';
import { mm, readLength } from '@deckle/renderer';

export type Millimetres = [number, number];

/** A place, or with `isSize` a size, that is given as two lengths. */
export const readPair = (given: unknown, name: string, isSize = false): Millimetres | undefined =>
  optional(given, (value) => {
    if (!Array.isArray(value) || value.length !== 2) throw invalid(name, value, "two lengths, such as ['20cm', 0]");
    const pair = value.map((length) => readLength(length, name, { negative: !isSize }) / mm(1)) as Millimetres;
    if (pair.every((length) => Math.abs(length) <= 3000 && (!isSize || length >= 5))) return pair;
    const range = isSize ? 'from 5 mm to 3 m' : 'within 3 m of the centre';
    throw invalid(name, value, range, " A bare number is in units, 300 to the inch: write '40mm'.");
  });
