import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string) => fileURLToPath(new URL(`src/${file}`, import.meta.url));

/** Each package's tests: those beside its source, and its folder of those that go through the public API. */
const FOLDERS = {
  core: undefined,
  data: 'data',
  renderer: undefined,
  components: 'render',
  deck: 'deck',
  game: 'game',
  studio: 'studio',
  testing: 'testing',
  cli: 'cli',
};

/** What a test cannot undo for the next file in its process. */
const LASTING = /registerFont|\bfonts:|vi\.mock\(|deckle\/vitest/;

const testsIn = (folder: string) =>
  readdirSync(new URL(folder, import.meta.url), { recursive: true, encoding: 'utf8' })
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .filter((file) => /\.test\.tsx?$/.test(file) && !file.includes('__snapshots__'));

const project = (name: string, include: string[], isolate: boolean) => ({
  extends: true as const,
  test: { name, include, isolate },
});

/** Files that leave nothing behind share a process, and so load the source once. */
function projectsOf([name, folder]: [string, string | undefined]) {
  const files = [...testsIn(`packages/${name}/src`), ...(folder ? testsIn(`tests/${folder}`) : [])];
  const alone = files.filter((file) => LASTING.test(readFileSync(new URL(file, import.meta.url), 'utf8')));
  const sharing = files.filter((file) => !alone.includes(file));
  return [project(`${name}:sharing`, sharing, false), project(`${name}:alone`, alone, true)];
}

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic' } },
  resolve: {
    alias: [
      { find: /^deckle$/, replacement: source('index.ts') },
      { find: /^deckle\/game$/, replacement: source('game.ts') },
      { find: /^deckle\/vitest$/, replacement: source('vitest.ts') },
    ],
  },
  test: {
    projects: [
      ...Object.entries(FOLDERS).flatMap(projectsOf),
      project('whole', ['tests/*.test.{ts,tsx}', 'examples/**/*.test.tsx'], true),
    ],
    exclude: ['**/node_modules/**', 'packages/cli/src/starter/**', '**/fixtures/**'],
    // Many tests wait for a process of their own, so even two cores can run two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Else each package's run would compile the source anew.
    experimental: { fsModuleCache: true },
    setupFiles: ['tests/support/environment.ts'],
    // These limits are only for a test that hangs. A busy machine must never reach them.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 100_000 } },
    // Else a spy would pass its calls on to the next file in its process.
    restoreMocks: true,
  },
});
