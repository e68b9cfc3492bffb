import { spawn } from 'node:child_process';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;
type Name = keyof typeof SIGNALS;

/** Milliseconds that this process has to end by itself, once it has begun to exit. */
const PATIENCE = 250;

/**
 * Node does not exit until its native threads are idle, which takes long if a huge picture was given up, and meanwhile it
 * runs no timer. So another process repeats the signal, unless its input shows that this one has ended.
 */
function repeatLater(name: Name): void {
  const script = `process.stdin.on('close', () => process.exit()).resume();
    setTimeout(() => process.kill(${process.pid}, '${name}'), ${PATIENCE});`;
  const env = { ...process.env, NODE_OPTIONS: '' };
  spawn(process.execPath, ['--eval', script], { stdio: ['pipe', 'ignore', 'ignore'], env }).on('error', () => {});
}

/**
 * The first signal aborts, with the exit code as the reason. The second has its usual effect. `release` is told whether
 * native work may have been left running: only then is the exit hurried, since that can cost the exit code.
 */
export function stopOnSignal(): { signal: AbortSignal; release(isWorkLeft?: boolean): void } {
  const controller = new AbortController();
  const names = Object.keys(SIGNALS) as Name[];
  let received: Name | undefined;
  const stopListening = () => {
    for (const name of names) process.off(name, stop);
  };
  function stop(name: Name) {
    stopListening();
    received = name;
    controller.abort(SIGNALS[name]);
  }
  for (const name of names) process.on(name, stop);
  return {
    signal: controller.signal,
    release(isWorkLeft) {
      stopListening();
      const name = received;
      if (name && isWorkLeft) process.once('exit', () => repeatLater(name));
    },
  };
}
