import { afterAll, aroundEach, expect, type RunnerTestFile } from 'vitest';
import { toMatchCardSnapshot } from './match-card-snapshot.ts';
import { toRenderCleanly } from './render-cleanly.ts';
import { sweepObsolete } from './runner/sweep-obsolete.ts';
import { runAsTest } from './runner/track-test.ts';

/** Adds the matchers to `expect`, and their hooks to the test file that is being collected. */
export function installMatchers(): void {
  expect.extend({ toMatchCardSnapshot, toRenderCleanly });
  // Outside a test run there is no file to hook.
  if (!('__vitest_worker__' in globalThis)) return;
  let file: RunnerTestFile | undefined;
  aroundEach((run, { task }) => {
    file = task.file;
    return runAsTest(task, run);
  });
  afterAll(() => file && sweepObsolete(file, expect.getState().snapshotState));
}
