import type { Task } from '../messages.ts';
import { tellServer } from './tell-server.ts';

const waiting = { now: [] as (() => void)[], later: [] as (() => void)[] };
let busy = false;
let current: Task | undefined;

type Urgency = keyof typeof waiting;

/** Runs the user's code one task at a time, so that a hang has only one suspect. */
export async function takeTurn<T>(task: Task, urgency: Urgency, work: () => Promise<T>): Promise<T> {
  if (busy) await new Promise<void>((start) => waiting[urgency].push(start));
  busy = true;
  current = task;
  try {
    await tellServer({ type: 'task', task });
    return await work();
  } finally {
    // A chain of promises alone would never let a request in, or a heartbeat out.
    setImmediate(() => {
      const next = waiting.now.shift() ?? waiting.later.shift();
      if (next) return next();
      busy = false;
      void tellServer({ type: 'task', task: undefined });
    });
  }
}

/** For work on another card within a turn, so that a hang is still laid at the right door. */
export async function lendTurn<T>(task: Task, work: () => Promise<T>): Promise<T> {
  await tellServer({ type: 'task', task });
  return work().finally(() => tellServer({ type: 'task', task: current }));
}
