import { clearTimeout, type Limits, limitError, now, setImmediate, setTimeout } from '@deckle/core';
import type { ReactNode } from 'react';
import { ConcurrentRoot } from 'react-reconciler/constants.js';
import type { ChildNode } from './elements.ts';
import { explainError } from './explain-error.ts';
import { showsFallback } from './fibers.ts';
import { type Container, discardReconciler, reconciler, snapshot } from './host-config.ts';
import { runWithin } from './run-within.ts';

export interface Mount {
  /** Renders an element, and gives the committed tree once React has no more to do. */
  settle(element: ReactNode): Promise<ChildNode[]>;
  unmount(): void;
}

/** Some work ends without a commit, so waiting also looks again after this many milliseconds. */
const POLL = 20;

export function mount(limits: Limits): Mount {
  let react = reconciler();
  let failure: { error: unknown } | undefined;
  let commits = 0;
  let unmounted = false;
  let wake = () => {};
  const container: Container = {
    children: new Set(),
    limits,
    created: 0,
    onCommit() {
      commits++;
      wake();
    },
  };
  const fail = (error: unknown, info?: { componentStack?: string | null }) => {
    failure ??= { error: explainError(error, info?.componentStack) };
    wake();
  };
  const ignore = () => {};
  const newRoot = () =>
    react.createContainer(container, ConcurrentRoot, null, false, null, '', fail, ignore, ignore, ignore, null);
  let root: ReturnType<typeof newRoot>;

  function flush(element: ReactNode): void {
    if (react !== reconciler()) [react, root] = [reconciler(), undefined];
    root ??= newRoot();
    container.created = 0;
    try {
      react.updateContainerSync(element, root, null, null);
      react.flushSyncWork();
    } catch (error) {
      fail(error);
    }
  }

  function stop(): void {
    discardReconciler();
    fail(limitError('timeout', limits, 'A component did not return, so it may hold an endless loop'));
  }

  /** Not at once, since a caller may be inside React's own work: a component that renders another card. */
  const flushSoon = (element: ReactNode) => runWithin(limits.timeout, () => flush(unmounted ? null : element), stop);

  function throwFailure(): void {
    const failed = failure;
    failure = undefined;
    if (failed) throw failed.error;
  }

  const nextCommit = () =>
    new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, POLL);
      wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });

  return {
    async settle(element) {
      failure = undefined;
      await flushSoon(element);
      throwFailure();
      const deadline = now() + limits.timeout;
      for (;;) {
        // Another card's endless loop has taken the reconciler with it, so this card starts again.
        if (react !== reconciler()) await flushSoon(element);
        const seen = commits;
        react.flushPassiveEffects();
        // One turn of the event loop lets effects that awaited a settled promise set their state.
        await new Promise(setImmediate);
        throwFailure();
        const waiting = root.pendingLanes !== 0 || showsFallback(root.current);
        if (!waiting && seen === commits) return snapshot(container);
        if (now() > deadline)
          throw limitError('timeout', limits, 'The tree did not settle: a promise is pending, or state keeps changing');
        if (seen === commits) await nextCommit();
      }
    },
    unmount() {
      unmounted = true;
      flush(null);
      react.flushPassiveEffects();
      throwFailure();
    },
  };
}
