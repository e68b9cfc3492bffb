import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeProject, writeFiles } from '../support/project.ts';
import { env, run, tarball } from './npm.ts';

const tools = mkdtempSync(join(tmpdir(), 'deckle-managers-'));
let settings: NodeJS.ProcessEnv;

beforeAll(() => {
  run(writeFiles(tools, { 'package.json': '{}' }), 'npm install --prefer-offline yarn@1 pnpm@10');
  const registry = run(tools, 'npm config get registry').trim();
  const PATH = join(tools, 'node_modules', '.bin') + delimiter + env.PATH;
  settings = {
    ...env,
    PATH,
    npm_config_registry: registry,
    YARN_REGISTRY: registry,
    npm_config_prefer_offline: 'true',
  };
});
afterAll(() => rmSync(tools, { recursive: true, force: true }));

function shell(cwd: string, command: string) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env: settings, encoding: 'utf8', shell: true });
  return { status, output: stdout + stderr };
}

function succeed(cwd: string, command: string): string {
  const { status, output } = shell(cwd, command);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}

/** A project that has added Deckle, and not React. */
function addDeckle(manager: string): string {
  const folder = makeProject({ 'package.json': '{ "private": true }' });
  succeed(folder, `${manager} add "${tarball()}"`);
  return folder;
}

/** Does as `init` says, all but the preview. */
function followInit(folder: string, exec: string): string[] {
  const steps = Array.from(succeed(folder, `${exec} deckle init`).matchAll(/^ {2}(\S.*)/gm), ([, step]) => step);
  const output = steps.filter((step) => !step.includes('preview')).map((step) => succeed(folder, step));
  expect(output.join('\n')).toMatch(/Built 6 cards.*2 passed/s);
  // A project in a folder of its own takes Deckle from the same place.
  succeed(folder, `${exec} deckle init game`);
  const { dependencies } = JSON.parse(readFileSync(join(folder, 'game', 'package.json'), 'utf8'));
  expect(dependencies.deckle).toMatch(/^file:\.\.\/.*\.tgz$/);
  return steps.slice(0, -3);
}

test('Yarn 1 installs no React: Deckle says how to, and the steps of init work', () => {
  const folder = addDeckle('yarn');
  const advice = 'Deckle needs the package "react" beside it, which is not installed. Run: yarn add react@19';
  expect(shell(folder, 'node node_modules/deckle/dist/bin.cjs build')).toEqual({
    status: 1,
    output: `error: ${advice}\n`,
  });
  expect(shell(folder, `node --input-type=module -e "import 'deckle'"`).output).toContain(`Error: ${advice}`);
  expect(followInit(folder, 'yarn')).toEqual(['yarn add react@19', 'yarn add --dev vitest@4']);
});

test('pnpm hides React from the project: the steps of init add it', () => {
  expect(followInit(addDeckle('pnpm'), 'pnpm exec')).toEqual([
    'pnpm add react@19',
    'pnpm add --save-dev vitest@4 @types/react@19',
  ]);
});
