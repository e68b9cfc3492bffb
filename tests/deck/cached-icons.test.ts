import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeProject, writeFiles } from '../support/project.ts';

const { reads } = vi.hoisted(() => ({ reads: [] }));
vi.mock('../../packages/core/src/files/read-text.ts', async (real) => {
  const { readLargeText } = await real();
  return { readLargeText: (path) => reads.push(path) && readLargeText(path) };
});

const SET = 'node_modules/@iconify-json/own/icons.json';
const setOf = (side) => ({
  [SET]: JSON.stringify({
    width: 9,
    height: 9,
    icons: { box: { body: `<path fill="currentColor" d="M0 0h${side}v${side}z"/>` } },
    aliases: { turned: { parent: 'box', rotate: 1 } },
  }),
});

/** With modules of its own, as a new process has. */
async function build(baseDir, out, name) {
  vi.resetModules();
  const [{ createElement: h }, { buildDeck, Card, defineDeck, Icon }] = [await import('react'), await import('deckle')];
  const front = () => h(Card, { size: [90, 90] }, h(Icon, { name, size: 90 }));
  reads.length = 0;
  const { files, errors } = await buildDeck(defineDeck({ name: 'd', data: [{ name: 'a' }], front }), {
    baseDir,
    out: join(baseDir, out),
  });
  expect(errors).toEqual([]);
  return { png: readFileSync(files[0]), hasRead: reads.some((path) => path.endsWith('icons.json')) };
}

test('a rebuild reads an icon set only if it has changed, or another of its icons is wanted', async () => {
  // A file's stamp counts only once the file has been left alone for a while.
  vi.useFakeTimers({ now: Date.now() + 3_600_000, toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const baseDir = makeProject(setOf(4));
  const cold = await build(baseDir, 'out', 'own:box');
  expect(await build(baseDir, 'out', 'own:box')).toEqual({ png: cold.png, hasRead: false });
  expect(await build(baseDir, 'out', 'own:turned')).toEqual(await build(baseDir, 'first', 'own:turned'));
  const before = await build(baseDir, 'out', 'own:turned');
  writeFiles(baseDir, setOf(8));
  const after = await build(baseDir, 'out', 'own:turned');
  expect(after).toEqual(await build(baseDir, 'second', 'own:turned'));
  expect([cold.hasRead, before.hasRead, after.hasRead, after.png.equals(before.png)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});
