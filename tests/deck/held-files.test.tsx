import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, defineDeck } from 'deckle';
import { beforeEach, expect, test, vi } from 'vitest';
import { contentsOf, listFiles } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';

const { other, held } = vi.hoisted(() => {
  /** Another program: `holds` gives the error code with which a call on a file is refused, if it is. */
  const other = { holds: () => undefined };
  const held = (fs, names) => {
    const refusing = (name) => {
      const refuse = (...given) => {
        const path = String(given[name === 'renameSync' ? 1 : 0]);
        const code = other.holds(name, path);
        if (code) throw Object.assign(new Error(`${code}: ${name}`), { code, syscall: name, path });
        return fs[name](...given);
      };
      return [name, name.endsWith('Sync') ? refuse : async (...given) => refuse(...given)];
    };
    return { ...fs, ...Object.fromEntries(names.map(refusing)) };
  };
  return { other, held };
});

vi.mock('node:fs', async (real) =>
  held(await real(), ['appendFileSync', 'lstatSync', 'mkdirSync', 'renameSync', 'writeFileSync']),
);
vi.mock('node:fs/promises', async (real) =>
  held(await real(), ['lstat', 'mkdir', 'open', 'readFile', 'rm', 'stat', 'writeFile']),
);
// The waits between tries are cut short.
vi.mock('../../packages/core/src/real-timers.ts', async (real) => ({
  ...(await real()),
  setTimeout: (resume, wait) => setTimeout(resume, wait > 500 ? wait : 0),
}));

beforeEach(() => void Object.assign(other, { holds: () => undefined }));

const deckOf = (...names) =>
  defineDeck({
    data: names.map((name) => ({ name })),
    front: ({ name }) => <Card size={[90, 90]} fill={`#${name.length}00`} />,
    back: () => <Card size={[90, 90]} fill="navy" />,
  });
const small = { dpi: 30, formats: ['png', 'pdf'] };

test.each(['EPERM', 'EBUSY', 'EACCES'])('a brief %s at every step changes nothing', async (code) => {
  const [out, clean] = [scratchFolder(), scratchFolder()];
  await buildDeck(deckOf('Orc', 'Wolf'), { ...small, out: clean });
  const refused = new Set();
  other.holds = (call, path) =>
    path.startsWith(out) && !refused.has(`${call} ${path}`) && refused.add(`${call} ${path}`) && code;
  expect((await buildDeck(deckOf('Orc', 'Troll'), { ...small, out })).errors).toEqual([]);
  refused.clear();
  const { errors, removed } = await buildDeck(deckOf('Orc', 'Wolf'), { ...small, out });
  expect([errors, removed.length]).toEqual([[], 2]);
  expect([...refused].map((step) => step.split(' ')[0])).toEqual(
    expect.arrayContaining(['appendFileSync', 'open', 'readFile', 'renameSync', 'rm', 'writeFile', 'writeFileSync']),
  );
  other.holds = () => undefined;
  expect(contentsOf(out)).toEqual(contentsOf(clean));
});

test.each([
  ['EBUSY', 'renameSync', 'Orc.png'],
  ['EPERM', 'renameSync', '.pdf'],
  ['EACCES', 'appendFileSync', '.deckle-manifest.jsonl'],
  ['EBUSY', 'readFile', '.deckle-manifest.jsonl'],
  ['EPERM', 'writeFile', '.deckle-lock'],
])('a lasting %s from %s of %s names the file, and says to close it', async (code, name, file) => {
  const out = scratchFolder();
  other.holds = (call, path) => call === name && path.endsWith(file) && code;
  const error = await buildDeck(deckOf('Orc'), { ...small, out }).then(
    ({ errors }) => errors[0],
    (thrown) => thrown,
  );
  expect(error.code).toBe('write');
  expect(error.message).toMatch(new RegExp(`^Cannot (write|read) .*${file} \\(${code}.*Close .* has the file open`));
  expect(listFiles(out, { hidden: true }).filter((name) => /\.tmp$|lock$/.test(name))).toEqual([]);
});

test.each(['rm', 'readFile'])(
  'a cut card whose file refuses %s is an error, and goes in the next build',
  async (name) => {
    const out = scratchFolder();
    await buildDeck(deckOf('Orc', 'Troll', 'Wolf'), { dpi: 30, out });
    other.holds = (call, path) => call === name && path.endsWith('Troll.png') && 'EBUSY';
    await expect(buildDeck(deckOf('Orc'), { dpi: 30, out })).rejects.toThrow(
      /^Cannot \w+ .*Troll\.png .*Close the program/,
    );
    expect(existsSync(join(out, 'deck', 'png', 'Wolf.png'))).toBe(false);
    other.holds = () => undefined;
    expect((await buildDeck(deckOf('Orc'), { dpi: 30, out })).removed).toEqual([join(out, 'deck', 'png', 'Troll.png')]);
  },
);

test('a signal ends the wait', async () => {
  const stop = new AbortController();
  let tries = 0;
  other.holds = (call, path) => {
    if (call !== 'renameSync' || !path.endsWith('Orc.png')) return undefined;
    if (++tries === 3) stop.abort(new Error('Stopped'));
    return 'EBUSY';
  };
  await expect(buildDeck(deckOf('Orc'), { dpi: 30, out: scratchFolder(), signal: stop.signal })).rejects.toThrow(
    'Stopped',
  );
  expect(tries).toBe(3);
});
