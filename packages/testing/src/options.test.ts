import { expect, test } from 'vitest';
import { readCleanOptions, readSnapshotOptions } from './options.ts';

test('pedantic is true or false, and an option of toRenderCleanly alone', () => {
  expect(readCleanOptions({ pedantic: true })).toEqual({ pedantic: true });
  expect(() => readCleanOptions({ pedantic: 'yes' as never })).toThrow('pedantic must be true or false, but is "yes".');
  expect(() => readSnapshotOptions({ pedantic: true } as never)).toThrow('has no field "pedantic"');
});
