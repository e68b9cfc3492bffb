import { getRandomValues } from 'node:crypto';

export const newSeed = (): number[] => [...getRandomValues(new Int32Array(4))];
