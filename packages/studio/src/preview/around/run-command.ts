import { type ChildProcess, fork } from 'node:child_process';
import { attempt } from '@deckle/core';

export interface Command {
  child: ChildProcess;
  /** Its last line of JSON, or the first that `goesOn` accepts, while it still runs. If there is none, it rejects with what the command said. */
  answer: Promise<unknown>;
}

const parsed = (line: string): unknown => (line.startsWith('{') ? attempt(() => JSON.parse(line)) : undefined);

/** Runs `deckle … --json`, for no longer than the preview runs. A deck's own code never runs in the server. */
export function runCommand(args: string[], goesOn?: (answer: object) => boolean): Command {
  const child = fork(new URL('./bin.cjs', import.meta.url), [...args, '--json'], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  });
  const stop = () => child.kill();
  process.once('exit', stop);
  let [output, said] = ['', ''];
  const answer = new Promise((resolve, reject) => {
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      said = (said + text).slice(-2000);
      if (goesOn) process.stderr.write(text);
    });
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      if (!goesOn) return;
      const lines = output.split('\n');
      output = lines.pop() ?? '';
      for (const found of lines.map(parsed)) if (found && goesOn(found)) resolve(found);
    });
    child.on('error', reject).on('close', () => {
      process.off('exit', stop);
      const last = parsed(output.trim().split('\n').at(-1) ?? '');
      if (last && !goesOn) resolve(last);
      else reject(new Error(said.trim() || `deckle ${args[0]} ended without a word.`));
    });
  });
  return { child, answer };
}
