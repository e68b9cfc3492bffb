// Projects as users wrote them against earlier releases, with all that those releases stored. A failure here is a
// broken promise: mend Deckle, and never the project. A new release adds a project beside them.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { contentsOf, listFiles, ROOT } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';
import { env, run, tarball } from './npm.ts';

const RELEASES = join(ROOT, 'tests', 'fixtures', 'releases');

/** A copy of a project, with today's package installed. */
function install(release) {
  const folder = scratchFolder();
  cpSync(join(RELEASES, release), folder, { recursive: true });
  run(folder, `npm install --prefer-offline --no-save "${tarball()}" tsx typescript@5 vitest@4 @types/node@20`);
  return folder;
}

test('no project has been edited', () => {
  const hashOf = (folder) => {
    const hash = createHash('sha256');
    for (const name of listFiles(folder, { hidden: true })) hash.update(name).update(readFileSync(join(folder, name)));
    return hash.digest('hex').slice(0, 16);
  };
  expect(Object.fromEntries(readdirSync(RELEASES).map((name) => [name, hashOf(join(RELEASES, name))]))).toEqual({
    '245983b': '5def3e8d4c4fc9e7',
  });
});

test('a project of 245983b type-checks, builds, passes its snapshots and finds what it stored', async () => {
  const folder = install('245983b');
  expect(run(folder, 'npx tsc -p .')).toBe('');

  const baselines = contentsOf(join(folder, '__snapshots__'));
  const vitest = 'npx vitest run --update=none --reporter=json --testTimeout=120000';
  const { numPassedTests, snapshot } = JSON.parse(run(folder, vitest));
  expect([numPassedTests, snapshot.matched, snapshot.unchecked]).toEqual([4, 6, 0]);
  expect(contentsOf(join(folder, '__snapshots__'))).toEqual(baselines);

  // Only the old manifest tells that the files of a card since cut from the game are Deckle's to remove.
  const build = (flags) => JSON.parse(run(folder, `npx deckle build deck.tsx --strict --json ${flags}`));
  expect(build('--dpi 50').removed.map((path) => path.split(/[\\/]/).at(-1))).toEqual(['Wreck.back.png', 'Wreck.png']);
  build('--dpi 50 --no-cache --out fresh');
  expect(contentsOf(join(folder, 'out'))).toEqual(contentsOf(join(folder, 'fresh')));
  const formats = 'png,jpeg,webp,svg,pdf,sheets,tts,thegamecrafter,makeplayingcards,press,eps';
  expect(build(`--format ${formats} --bleed 2mm --only "F*" --limit rows=10`)).toMatchObject({
    ok: true,
    warnings: [],
  });
  expect(run(folder, 'npx deckle check')).toContain('Checked 2 cards');

  // The kept download is filed under its address, so the server that is down must be on this very port.
  const server = createServer((_, response) => response.writeHead(503).end());
  await once(server.listen(47245, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'script.tsx'], {
    cwd: folder,
    env,
  });
  expect(JSON.parse(stdout)).toEqual({
    prices: [
      { good: 'Salt', price: 3 },
      { good: 'Pearl', price: 12 },
    ],
    offline: ['offline'],
    families: ['Title'],
    listed: 'Title',
    lines: ['<Salt> & pepper'],
    code: 'invalid-prop',
    measured: ['one two', 'three'],
    family: 'Source Sans 3',
    pages: 4,
    built: [['Ferry', 2, 2]],
  });
});
