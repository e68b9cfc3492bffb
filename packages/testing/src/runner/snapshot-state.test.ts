import { expect, test, vi } from 'vitest';
import { reportObsolete } from './snapshot-state.ts';

test('obsolete baselines are still listed by a Vitest that has no place for them', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  reportObsolete({}, ['old.png']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('old.png')]]);
});
