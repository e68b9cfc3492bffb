import { type ChildProcess, fork } from 'node:child_process';
import { resolve, sep } from 'node:path';
import { nameKey, watchFiles } from '@deckle/core';
import type { BuildRequest } from './build.ts';

/** A build that does not stop this soon after it is asked to is stuck, perhaps in an endless loop. */
const PATIENCE = 2000;

/** Builds again after each change, each time in a new process, until it is interrupted. */
export function runWatch({ file, json, options }: BuildRequest, args: string[]): Promise<number> {
  const out = resolve(String(options.out ?? 'out'));
  let child: ChildProcess | undefined;
  let known = new Set([resolve(file)]);
  let after: (() => void) | undefined;

  function stopChild(next: () => void): void {
    const [running, wasAsked] = [child, after];
    if (!running) {
      next();
      return;
    }
    after = next;
    if (wasAsked) return;
    running.kill('SIGTERM');
    setTimeout(() => running.kill('SIGKILL'), PATIENCE).unref();
  }

  function start(): void {
    const since = Date.now();
    const files = new Set<string>();
    child = fork(process.argv[1] as string, args, { env: { ...process.env, DECKLE_WATCHED: '1' } });
    child.on('message', (path: string) => {
      // The last message is empty: the child sends it to be sure that the others have gone out.
      if (!path) return;
      files.add(path);
      // Followed at once, so that the mend of a build that never ends is seen.
      if (!known.has(path)) watcher.follow(known.add(path), Infinity, false);
    });
    child.on('close', (code) => {
      const next = after;
      [child, after] = [undefined, undefined];
      if (next) return next();
      // A build that failed early has not named all that it needs.
      if (code === 0) known = files;
      watcher.follow(known, since, code !== 0);
      if (!json) console.log('Watching for changes. Press Ctrl-C to stop.');
    });
  }

  const watcher = watchFiles(
    () => stopChild(start),
    (path) => nameKey(path + sep).startsWith(nameKey(out + sep)),
  );
  watcher.follow(known, Infinity, false);
  start();
  return new Promise((finish) => {
    for (const name of ['SIGINT', 'SIGTERM'])
      process.once(name, () => watcher.close().then(() => stopChild(() => finish(0))));
  });
}
