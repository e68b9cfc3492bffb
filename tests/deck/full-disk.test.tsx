import { buildDeck, Card, defineDeck } from 'deckle';
import { expect, test, vi } from 'vitest';
import { contentsOf, listFiles } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';

const disk = vi.hoisted(() => ({ writesLeft: Infinity, code: '' }));

// A disk that takes half of a file and then refuses.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  function writeFileSync(path, data, options) {
    if (disk.writesLeft-- > 0) return fs.writeFileSync(path, data, options);
    fs.writeFileSync(path, data.slice(0, data.length >> 1), options);
    throw Object.assign(new Error(`${disk.code}: write`), { code: disk.code, syscall: 'write' });
  }
  return { ...fs, writeFileSync };
});

const deck = defineDeck({
  data: Array.from({ length: 40 }, (_, radius) => ({ radius })),
  front: ({ radius }) => <Card size={[90, 90]} radius={radius} />,
});

test.each([
  ['ENOSPC', 'The disk is full'],
  ['EROFS', 'read-only'],
  ['EACCES', 'not writable'],
])('%s in mid-build is a clear error, leaves no half file, and the next build is right', async (code, mend) => {
  const [out, clean] = [scratchFolder(), scratchFolder()];
  Object.assign(disk, { writesLeft: 5, code });
  const error = await buildDeck(deck, { out }).then(
    ({ errors }) => errors[0],
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ code: 'write', message: expect.stringContaining(mend) });
  const left = contentsOf(out);
  expect(listFiles(out)).toHaveLength(5);

  disk.writesLeft = Infinity;
  await Promise.all([buildDeck(deck, { out }), buildDeck(deck, { out: clean })]);
  delete left['deck/.deckle-manifest.jsonl'];
  expect(contentsOf(clean)).toMatchObject(left);
  expect(contentsOf(out)).toEqual(contentsOf(clean));
});
