import { setTimeout } from '../real-timers.ts';

/** What Windows, and a shared drive on any system, answers while another program has a file open. */
const HELD = ['EPERM', 'EBUSY', 'EACCES'];
/** Milliseconds between tries: four seconds in all. A virus scanner lets go sooner, and a viewer does not. */
const WAITS = [10, 20, 40, 80, 150, 300, 400, 500, 500, 500, 500, 500, 500];

export const isHeld = (error: unknown): boolean =>
  HELD.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');

/**
 * Does something to a file, and tries again for a while if another program holds it. The thread is free meanwhile. A
 * `signal` ends the waiting, with the error of the last try.
 */
export async function whenFree<T>(attempt: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
  for (const wait of WAITS) {
    try {
      return await attempt();
    } catch (error) {
      if (!isHeld(error) || signal?.aborted) throw error;
    }
    await new Promise((resume) => setTimeout(resume, wait));
  }
  return attempt();
}
