import { createContext, Script } from 'node:vm';
import { lazy } from './lazy.ts';

const runner = lazy(() => ({ script: new Script('work()'), context: createContext({ work: undefined }) }));

/**
 * Runs code that may never return, and tells whether it did in time. Only a vm script can be stopped from outside.
 * Code that is stopped runs none of its `finally` blocks.
 */
export function stopAfter(milliseconds: number, work: () => void): boolean {
  const { script, context } = runner();
  context.work = work;
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as { code?: unknown } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.work = undefined;
  }
}
