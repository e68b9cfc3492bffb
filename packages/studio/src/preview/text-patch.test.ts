import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatch, patchBetween } from './text-patch.ts';

test('a patch that has gone through JSON gives the new text, and holds no more than what changed', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀', '😁') });
  const property = fc.property(text, text, text, text, (start, was, is, end) => {
    const patch = JSON.parse(JSON.stringify(patchBetween(start + was + end, start + is + end)));
    expect(applyPatch(start + was + end, patch)).toBe(start + is + end);
    expect(patch.middle.length).toBeLessThanOrEqual(is.length);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
