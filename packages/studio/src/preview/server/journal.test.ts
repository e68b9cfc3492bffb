import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Journal } from './journal.ts';
import { ownFilesOf } from './own-files.ts';

function setUp({ opened = 'deck.tsx', isReadOnly = false } = {}) {
  const top = mkdtempSync(join(tmpdir(), 'deckle-journal-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const at = (name: string) => `${top}/game/${name}`;
  mkdirSync(at('node_modules'), { recursive: true });
  const own = ['deck.tsx', 'cards.csv', 'font.ttf', 'node_modules/kit.ts'];
  for (const name of [...own, 'other.csv', 'old.png', '../outside.csv']) writeFileSync(at(name), 'a');
  const ownFiles = own.map(at);
  const journal = new Journal(ownFilesOf({ file: at(opened), shown: { ownFiles } }), isReadOnly);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const change = (name: string, expected: string | undefined, bytes: string) => ({ file: at(name), expected, bytes });
  return { at, read, change, journal, ownFiles };
}

test('undo and redo go through the very bytes of any edits', async () => {
  const { at, journal } = setUp();
  const file = at('cards.csv');
  const property = fc.asyncProperty(
    fc.uniqueArray(fc.uint8Array({ minLength: 2 }), { selector: String }),
    async (edits) => {
      writeFileSync(file, 'a');
      const states = [Buffer.from('a'), ...edits.map((bytes) => Buffer.from(bytes))];
      for (const [index, bytes] of edits.entries())
        await journal.write('Edit', { file, expected: states[index], bytes });
      for (const state of states.slice(0, -1).reverse())
        expect(await journal.undo().then(() => readFileSync(file))).toEqual(state);
      for (const state of states.slice(1)) expect(await journal.redo().then(() => readFileSync(file))).toEqual(state);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a run of edits is one step, and a new edit ends the redos', async () => {
  const { read, change, journal } = setUp();
  await journal.write('Type', change('cards.csv', 'a', 'ab'), { run: 'name' });
  await journal.write('Type', change('cards.csv', 'ab', 'abc'), { run: 'name' });
  await journal.write('Type on', change('cards.csv', 'abc', 'abcd'), { run: 'cost' });
  expect([await journal.undo(), read('cards.csv')]).toEqual(['Type on', 'abc']);
  expect([await journal.undo(), read('cards.csv'), await journal.undo()]).toEqual(['Type', 'a', undefined]);
  await journal.write('Move', change('deck.tsx', 'a', 'b'));
  expect(journal.labels).toEqual({ undo: 'Move', redo: undefined });
});

test('a change on disk is overwritten by neither an edit nor an undo', async () => {
  const { at, read, change, journal } = setUp();
  await journal.write('Type', change('cards.csv', 'a', 'b'));
  writeFileSync(at('cards.csv'), 'theirs');
  const both = [change('art/new.png', undefined, 'png'), change('cards.csv', 'b', 'c')];
  await expect(journal.write('Drop', both)).rejects.toThrow('cards.csv changed on disk meanwhile');
  await expect(journal.undo()).rejects.toThrow('"Type" was not undone');
  await expect(journal.write('Drop', change('old.png', undefined, 'png'))).rejects.toThrow('changed on disk');
  expect([read('cards.csv'), read('old.png'), existsSync(at('art'))]).toEqual(['theirs', 'a', false]);
});

test('a step that fails half way leaves nothing, and the undo of a new picture removes it', async () => {
  const { at, read, change, journal } = setUp();
  const clash = [change('cards.csv', 'a', 'b'), change('a.png', undefined, '1'), change('a.png/b.png', undefined, '2')];
  await expect(journal.write('Drop', clash)).rejects.toThrow();
  expect([read('cards.csv'), existsSync(at('a.png'))]).toEqual(['a', false]);
  await journal.write('Drop', clash.slice(0, 2));
  await journal.undo();
  expect([read('cards.csv'), existsSync(at('a.png'))]).toEqual(['a', false]);
});

test("only the deck's own source and data are changed, and only pictures are made, in its folder", async () => {
  const { at, change, journal } = setUp();
  symlinkSync(at('..'), at('up'), 'junction');
  symlinkSync(at('../nothing.png'), at('loose.png'));
  for (const name of ['other.csv', '../outside.csv', 'up/outside.csv', 'old.png', 'font.ttf', 'node_modules/kit.ts'])
    await expect(journal.write('Edit', change(name, 'a', 'b')), name).rejects.toThrow("not the deck's own");
  for (const name of ['../a.png', 'art/../../a.png', 'up/a.png', 'loose.png', '.git/a.png', 'a.js', 'new.tsx'])
    await expect(journal.write('Drop', change(name, undefined, 'b')), name).rejects.toThrow('must be pictures');
});

test('a bare spreadsheet may be given a template', async () => {
  const { read, change, journal } = setUp({ opened: 'cards.csv' });
  await journal.write('Design', change('cards.tsx', undefined, 'b'));
  expect(read('cards.tsx')).toBe('b');
});

test.skipIf(process.platform === 'win32')('a file keeps its mode, and a link stays a link', async () => {
  const { at, read, change, journal, ownFiles } = setUp();
  symlinkSync(at('other.csv'), at('linked.csv'));
  ownFiles.push(at('linked.csv'));
  chmodSync(at('other.csv'), 0o640);
  await journal.write('Edit', change('linked.csv', 'a', 'b'));
  expect([read('other.csv'), statSync(at('other.csv')).mode & 0o777]).toEqual(['b', 0o640]);
  expect(lstatSync(at('linked.csv')).isSymbolicLink()).toBe(true);
});

test('one that is read-only writes nothing', async () => {
  const { read, change, journal } = setUp({ isReadOnly: true });
  await expect(journal.write('Edit', change('cards.csv', 'a', 'b'))).rejects.toThrow('--read-only');
  expect(read('cards.csv')).toBe('a');
});
