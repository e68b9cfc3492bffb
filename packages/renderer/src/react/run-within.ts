import { now, setImmediate, stopAfter } from '@deckle/core';

interface Job {
  milliseconds: number;
  /** Must not throw. */
  work(): void;
  end(finished: boolean): void;
}

const waiting: Job[] = [];

/** A guard costs a thread, so jobs share one, but for so short a time that none loses much of its own. */
const SHARED_FOR = 10;

function runWaiting(): void {
  while (waiting[0]) {
    const { milliseconds } = waiting[0];
    const until = now() + Math.min(SHARED_FOR, milliseconds / 10);
    let running: Job | undefined;
    const finished = stopAfter(milliseconds, () => {
      do {
        running = waiting.shift() as Job;
        running.work();
        running.end(true);
      } while (waiting[0]?.milliseconds === milliseconds && now() < until);
    });
    // What the job was in the middle of must be cleared away before the next one starts.
    if (!finished) (running ?? waiting.shift())?.end(false);
  }
}

/** Runs code that may never return, soon, and stops it after a time. */
export function runWithin(milliseconds: number, work: () => void, onStopped: () => void): Promise<void> {
  return new Promise((resolve) => {
    const end = (finished: boolean) => {
      if (!finished) onStopped();
      resolve();
    };
    if (waiting.push({ milliseconds, work, end }) === 1) setImmediate(runWaiting);
  });
}
