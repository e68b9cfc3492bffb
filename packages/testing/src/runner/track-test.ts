import { AsyncLocalStorage } from 'node:async_hooks';
import { DeckleError } from '@deckle/core';
import type { MatcherState, RunnerTask, RunnerTestCase } from 'vitest';

export type Test = Readonly<RunnerTestCase>;

export interface Verdict {
  pass: boolean;
  message: () => string;
}

// The global `expect` knows only the test that started last, which among concurrent tests is often another.
const running = new AsyncLocalStorage<{ test?: Test }>();

export async function runAsTest(test: Test, run: () => Promise<void>): Promise<void> {
  const attempt: { test?: Test } = { test };
  try {
    await running.run(attempt, run);
  } finally {
    // The code of a test that timed out runs on, and must take no later test's baselines.
    attempt.test = undefined;
  }
}

const isConcurrent = (task?: Readonly<RunnerTask>): boolean =>
  !!task && (!!task.concurrent || isConcurrent(task.suite));

/** The test that called a matcher, if that is certain. */
export function findTest({ task }: MatcherState): Test | undefined {
  const tracked = running.getStore();
  if (tracked) return tracked.test;
  // Without isolation only a worker's first file gets the hook. A test's own `expect` is still right.
  return isConcurrent(task) && !(task?.context as { _local?: boolean } | undefined)?._local ? undefined : task;
}

/** Runs a matcher's work, and stops it if the test ends first: by a timeout, or for want of an `await`. */
export async function runWithinTest(
  test: Test | undefined,
  matcher: string,
  work: (signal: AbortSignal) => Promise<Verdict>,
): Promise<Verdict> {
  const stop = new AbortController();
  let settled = false;
  let forgotten = false;
  test?.context.onTestFinished(() => {
    if (settled) return;
    stop.abort();
    if (test.result?.state === 'pass') {
      forgotten = true;
      throw new DeckleError('invalid-option', `${matcher} was not awaited. Write: await expect(…).${matcher}().`);
    }
    if (test.context.signal.aborted)
      throw new DeckleError(
        'limit',
        `The test ended before ${matcher} did. Give a large deck more time: test(name, { timeout: 60_000 }, …).`,
      );
  });
  // Nobody listens to a forgotten promise, and its test has failed already.
  const unheard = { pass: true, message: () => '' };
  try {
    const verdict = await work(stop.signal);
    return forgotten ? unheard : verdict;
  } catch (error) {
    if (forgotten) return unheard;
    throw error;
  } finally {
    settled = true;
  }
}
