import { expect, test } from 'vitest';
import { BoundedCache } from './cache.ts';

test('a full cache forgets what has gone unused for longest, and lists the rest in that order', () => {
  const cache = new BoundedCache<number>(10);
  for (const [index, key] of ['a', 'b', 'c'].entries()) cache.set(key, index, 3);
  expect(cache.get('a')).toBe(0);
  cache.set('d', 3, 3);
  expect(cache.entries().map(([key]) => key)).toEqual(['c', 'a', 'd']);
  cache.set('e', 4, 10);
  expect(cache.entries()).toEqual([['e', 4]]);
});
