import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string) => fileURLToPath(new URL(`src/${file}`, import.meta.url));

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic' } },
  resolve: {
    alias: [
      { find: /^deckle$/, replacement: source('index.ts') },
      { find: /^deckle\/vitest$/, replacement: source('vitest.ts') },
    ],
  },
  test: {
    include: ['packages/*/src/**/*.test.{ts,tsx}', 'tests/*.test.{ts,tsx}', 'examples/**/*.test.tsx'],
    exclude: ['**/node_modules/**', 'packages/cli/src/starter/**', '**/fixtures/**'],
    // Many tests wait for a process of their own, so even two cores can run two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
