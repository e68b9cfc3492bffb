// The command line: arguments in, reports out.
import { loadFastReact } from './load-fast-react.ts';

/** Runs the command line, and gives the exit code: 0 for success, 1 for a failure, 2 for wrong usage. */
export async function runCli(args: string[]): Promise<number> {
  loadFastReact();
  return (await import('./program.ts')).runProgram(args);
}
