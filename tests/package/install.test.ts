import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { listFiles, makeProject, ROOT, writeFiles } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';
import { env, run, tarball } from './npm.ts';

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const folder = scratchFolder();
  for (const file of run(ROOT, 'git ls-files -z --cached --others --exclude-standard').split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  for (const command of ['init', 'add .', '-c user.name=test -c user.email=test@example.com commit -m test'])
    run(folder, `git ${command}`);
  return `git+${pathToFileURL(folder).href}`;
}

const SCRIPT = `import React from 'react';
import { Card, renderToFile, TextUniform, z } from 'deckle';
const { name } = z.object({ name: z.string() }).parse({ name: 'Fire → ice' });
renderToFile(<Card padding="5mm"><TextUniform>{name}</TextUniform></Card>, process.argv[2]!, { strict: true });`;

const TYPES = `import { buildDeck, Card, defineDeck, z } from 'deckle';
const schema = z.object({ cost: z.number() });
const Front = ({ cost }: z.infer<typeof schema>) => <Card padding={cost} />;
buildDeck(defineDeck({ data: 'a.csv', schema, front: Front }));
export const misspelt = <Card colour="red" />;
export const badLength = <Card width="3 mm wide" />;
defineDeck({ data: 'a.csv', schema, front: ({ cost }) => <Card id={cost} /> });`;

test.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s into an empty folder, everything works', (_, source) => {
  const folder = makeProject({ 'package.json': '{ "private": true }', 'script.tsx': SCRIPT });
  run(folder, `npm install --prefer-offline "${source()}" tsx typescript@5 vitest@4`);
  const shipped = listFiles(join(folder, 'node_modules', 'deckle')).filter((name) => !name.startsWith('node_modules/'));
  expect(shipped.filter((name) => !name.startsWith('dist/'))).toEqual(['LICENSE', 'README.md', 'package.json']);

  run(folder, 'npx tsx script.tsx commonjs.png');
  run(folder, 'npx tsx script.tsx commonjs.pdf');
  for (const name of ['deck.tsx', 'cards.csv']) cpSync(join(ROOT, 'dist', 'starter', name), join(folder, name));
  expect(run(folder, 'npx deckle build deck.tsx --format png,pdf --strict')).toContain('Built 6 cards');
  run(folder, 'npm pkg set type=module');
  run(folder, 'npx tsx script.tsx module.png');
  expect(readFileSync(join(folder, 'module.png')).equals(readFileSync(join(folder, 'commonjs.png')))).toBe(true);

  run(folder, 'npx deckle init');
  expect(run(folder, 'npx vitest run')).toMatch(/2 passed/);
  writeFiles(folder, { 'types.tsx': TYPES, 'script.tsx': '' });
  const { stdout } = spawnSync('npx tsc -p .', { cwd: folder, env, encoding: 'utf8', shell: true });
  expect(stdout.match(/^\S+?\(\d+/gm)).toEqual(['types.tsx(5', 'types.tsx(6', 'types.tsx(7']);
});

test('an install takes at most 120 MB', () => {
  const folder = makeProject({ 'package.json': '{ "private": true }' });
  run(folder, `npm install --prefer-offline "${tarball()}"`);
  const installed = join(folder, 'node_modules');
  // As a disk holds them: in whole blocks, and a file with two names once.
  const files = readdirSync(installed, { recursive: true }).map((name) => lstatSync(join(installed, name)));
  const sizes = new Map(files.map(({ ino, size }) => [ino, Math.ceil(size / 4096) * 4096]));
  const megabytes = [...sizes.values()].reduce((total, size) => total + size, 0) / 1e6;
  expect(megabytes).toBeGreaterThan(20);
  expect(megabytes).toBeLessThanOrEqual(120);
});
