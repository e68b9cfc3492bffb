// A signal, like any event, is seen only between two turns of the event loop. Long work must let those happen.
import { now, setImmediate } from './real-timers.ts';

/** Milliseconds of work between two turns. */
const STRETCH = 100;

let lastBreath = now();

/** For the inside of a long loop: it waits for a turn now and then. */
export async function breathe(signal?: AbortSignal): Promise<void> {
  if (now() - lastBreath > STRETCH) {
    await new Promise((resolve) => setImmediate(resolve));
    lastBreath = now();
  }
  signal?.throwIfAborted();
}

/**
 * Gives a function for the lanes of a job to wait on, in order. While turns are short it lets more of them start in one,
 * since that is cheaper, and when they grow long, fewer.
 */
export function createGate(signal?: AbortSignal): () => Promise<void> {
  const waiting: (() => void)[] = [];
  let [atOnce, opened] = [0, now()];
  function open(): void {
    atOnce = now() - opened > STRETCH ? Math.ceil(atOnce / 2) || 1 : Math.min(atOnce + 1, 32);
    opened = now();
    for (const start of waiting.splice(0, atOnce)) start();
    if (waiting.length) setImmediate(open);
  }
  return async () => {
    await new Promise<void>((start) => {
      if (waiting.push(start) === 1) setImmediate(open);
    });
    signal?.throwIfAborted();
  };
}
