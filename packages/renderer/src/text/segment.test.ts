import fc from 'fast-check';
import { LineBreaker } from 'linebreak';
import { expect, test } from 'vitest';
import { breakOpportunities, clusterEnds } from './segment.ts';

const textOf = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 12 }).map((list) => list.join(''));

test("the short cut for plain words gives Unicode's breaks", () => {
  const property = fc.property(textOf('a', 'Bc ', '12 ', '3', "d' ", ' ', ', ', '. ', ':', '; ', '!', '? '), (text) => {
    expect(breakOpportunities(text)).toEqual(Array.from(new LineBreaker(text), ({ position }) => position));
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test('a long text, which is segmented in pieces, has the graphemes that it has whole', () => {
  const property = fc.property(textOf('a', 'e\u0301', '👨‍👩‍👧', '🇫🇷', 'क्षि', '語'), (part) => {
    const text = part.repeat(Math.ceil(1500 / part.length));
    expect(clusterEnds(text)).toEqual(
      Array.from(new Intl.Segmenter().segment(text), ({ index, segment }) => index + segment.length),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 30 });
});
