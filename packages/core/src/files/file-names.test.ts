import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distinctNames, safeName } from './file-names.ts';

const part = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('.', '..', '/', '\\', ' ', 'con', 'NUL', '.back', '-2', 'a', 'A', 'é', 'e\u0301', '語'.repeat(90)),
);
const names = fc.array(
  fc.array(part, { maxLength: 4 }).map((parts) => parts.join('')),
  { maxLength: 25 },
);

test('any names become files that every system takes and tells apart', () => {
  const property = fc.property(names, (given) => {
    const files = distinctNames(given.map((name) => safeName(name) || 'x')).flatMap((name) => [
      `${name}.png`,
      `${name}.back.png`,
    ]);
    expect(new Set(files.map((file) => file.normalize('NFD').toLowerCase())).size).toBe(given.length * 2);
    for (const file of files) {
      expect(file).not.toMatch(/[<>:"/\\|?*\p{Cc}]|^[. ]|^(con|nul) *\./iu);
      expect(Buffer.byteLength(file)).toBeLessThan(256);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
