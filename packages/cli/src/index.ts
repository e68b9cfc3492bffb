// The command line: arguments in, reports out.
import { messageOf } from '@deckle/core';
import { loadFastReact } from '@deckle/renderer';
import { baseProgram, runCommand } from './base-program.ts';

/** Runs the command line, and gives the exit code: 0 for success, 1 for a failure, 2 for wrong usage. */
export async function runCli(args: string[]): Promise<number> {
  // It needs no React, and its next steps tell how to install that.
  if (args[0] === 'init') return runCommand(args, baseProgram, (error) => `error: ${messageOf(error)}`);
  try {
    loadFastReact();
  } catch (error) {
    console.error(`error: ${messageOf(error)}`);
    return 1;
  }
  return (await import('./program.ts')).runProgram(args);
}
