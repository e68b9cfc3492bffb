// Long work is done in steps, between which a keystroke goes first.
import { setImmediate as nextPhase, setTimeout as sleep } from 'node:timers/promises';
import { TYPING_REST } from '../messages.ts';

let unanswered = 0;
let lastKey = -Infinity;

/** Notes a key, even one whose card another process draws. */
export function noteKey(): void {
  lastKey = performance.now();
}

export async function asKeystroke(answer: () => Promise<void>): Promise<void> {
  unanswered++;
  await answer().finally(() => unanswered--);
}

/** Waits until every key that has come is answered. Never call it within a turn, which the key needs too. */
export async function giveWay(): Promise<void> {
  // Only between two of these is the event loop sure to have looked for messages.
  await nextPhase();
  await nextPhase();
  while (unanswered) await sleep(2);
}

/** For work that nobody waits for, and that would take a core from the page. */
export async function untilTypingRests(isNeeded: () => boolean): Promise<void> {
  await giveWay();
  while (performance.now() - lastKey < TYPING_REST && !isNeeded()) await sleep(10);
}
