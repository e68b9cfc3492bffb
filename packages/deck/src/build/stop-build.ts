import { clearTimeout, setTimeout } from '@deckle/core';
import type { OutputFile } from './output-folder.ts';

/** Milliseconds that the work in hand gets after a signal. */
const GRACE = 500;

const overdue = new WeakSet<AbortSignal>();

/** Whether some work did not end in its time after this signal, and so may still be running. */
export const wasGivenUp = (signal: AbortSignal): boolean => overdue.has(signal);

/** Settles as `work` does, but rejects `grace` milliseconds after the signal. `isLate` tells the work that it was given up. */
export async function unlessStopped<T>(
  signal: AbortSignal | undefined,
  work: (isLate: () => boolean) => Promise<T>,
  grace = GRACE,
): Promise<T> {
  signal?.throwIfAborted();
  let late = false;
  let timer: NodeJS.Timeout | undefined;
  let onAbort = () => {};
  const givenUp = new Promise<never>((_, reject) => {
    onAbort = () => {
      timer = setTimeout(() => {
        late = true;
        if (signal) overdue.add(signal);
        reject(signal?.reason);
      }, grace);
    };
  });
  signal?.addEventListener('abort', onAbort);
  try {
    return await Promise.race([work(() => late), givenUp]);
  } finally {
    signal?.removeEventListener('abort', onAbort);
    clearTimeout(timer);
  }
}

async function* untilStopped(chunks: AsyncIterable<Uint8Array>, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]();
  const next = () => unlessStopped(signal, () => source.next(), 0);
  for (let chunk = await next(); !chunk.done; chunk = await next()) yield chunk.value;
}

/** Nothing is written once a build is given up. A file that is streamed breaks off at once, so its start is gone by then. */
export function stoppable(make: OutputFile['make'], signal: AbortSignal, isLate: () => boolean): OutputFile['make'] {
  return () => {
    const made = make();
    if (!(made instanceof Promise)) return untilStopped(made, signal);
    return made.then((bytes) => (isLate() ? Promise.reject(signal.reason) : bytes));
  };
}
