import { afterAll, aroundEach, expect, type RunnerTestFile } from 'vitest';
import { toMatchCardSnapshot } from './match-card-snapshot.ts';
import { toRenderCleanly } from './render-cleanly.ts';
import { sweepObsolete } from './runner/sweep-obsolete.ts';
import { runAsTest } from './runner/track-test.ts';

/** Adds the matchers to `expect`, and their hooks to the test file that is being collected. */
export function installMatchers(): void {
  expect.extend({ toMatchCardSnapshot, toRenderCleanly });
  let file: RunnerTestFile | undefined;
  aroundEach((run, { task }) => {
    file = task.file;
    return runAsTest(task, run);
  });
  afterAll(() => file && sweepObsolete(file, expect.getState().snapshotState));
}
