import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    include: ['tests/e2e/*.test.ts'],
    fileParallelism: false,
    testTimeout: 480_000,
    hookTimeout: 240_000,
    // A browser and a server race each other on a small machine. The report still names a test that needed this.
    retry: 1,
    expect: { poll: { timeout: 100_000 } },
  },
});
