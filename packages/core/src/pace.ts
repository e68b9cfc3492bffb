// A signal, like any event, is seen only between two turns of the event loop. Long work must let those happen.
import { now, setImmediate } from './real-timers.ts';

/** Milliseconds of work between two turns. */
const STRETCH = 25;

let queue: Promise<void> = Promise.resolve();
let lastTurn = now();

/** Waits for a turn of its own, so that work which starts in several lanes does not add up to one long stretch. */
export async function nextTurn(signal?: AbortSignal): Promise<void> {
  queue = queue.then(() => new Promise((resolve) => setImmediate(resolve)));
  await queue;
  lastTurn = now();
  signal?.throwIfAborted();
}

/** For the inside of a long loop: it waits for a turn only now and then. */
export async function breathe(signal?: AbortSignal): Promise<void> {
  if (now() - lastTurn > STRETCH) await nextTurn();
  signal?.throwIfAborted();
}
