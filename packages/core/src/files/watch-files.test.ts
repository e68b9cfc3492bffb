import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchFiles } from './watch-files.ts';

// Where case counts, the file that is named does not exist. The watcher must match its name all the same.
test.each([
  ['Cards.CSV', 'cards.csv'],
  ['F\u00e4hre.png', 'Fa\u0308hre.png'],
  ['art/\u00c4.png', 'art/a\u0308.png'],
])('%s is followed in the spelling %s', async (named, real) => {
  const folder = mkdtempSync(join(tmpdir(), 'deckle-watch-'));
  const file = join(folder, real);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, '');
  const onChange = vi.fn();
  const watcher = watchFiles(onChange);
  onTestFinished(() => watcher.close().then(() => rmSync(folder, { recursive: true })));
  watcher.follow([join(folder, named)], Infinity, false);
  // Again and again, since the watcher does not say when it has started.
  const edit = () => {
    writeFileSync(file, String(Date.now()));
    expect(onChange).toHaveBeenCalled();
  };
  await vi.waitFor(edit, { interval: 150, timeout: 50_000 });
});

test('a file that comes while its folder is not watched yet is a change', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'deckle-watch-'));
  const onChange = vi.fn();
  const watcher = watchFiles(onChange);
  onTestFinished(() => watcher.close().then(() => rmSync(folder, { recursive: true })));
  watcher.follow([join(folder, 'deck.tsx')], Infinity, false);
  watcher.follow([join(folder, 'deck.tsx'), join(folder, 'cards.csv')], Infinity, false);
  writeFileSync(join(folder, 'cards.csv'), 'name');
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), { timeout: 50_000 });
});
