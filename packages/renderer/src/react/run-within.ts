import { createContext, Script } from 'node:vm';
import { lazy } from '../lazy.ts';

const runner = lazy(() => ({ script: new Script('work()'), context: createContext({ work: undefined }) }));

/** Runs code that may never return, and stops it after a time. Only a vm script can be stopped from outside. */
export function runWithin(milliseconds: number, work: () => void): boolean {
  const { script, context } = runner();
  context.work = work;
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.work = undefined;
  }
}
