import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeError } from '@deckle/core';

const HEARTBEAT = 2000;
/** A holder that has been silent this long is gone, even if its process id is in use again. */
const SILENCE = 60_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function isAbandoned(path: string): Promise<boolean> {
  try {
    const [text, { mtimeMs }] = await Promise.all([readFile(path, 'utf8'), stat(path)]);
    const [, pid, host] = /^(\d+) (.*)\n$/.exec(text) ?? [];
    const silent = Date.now() - mtimeMs;
    // A lock with no holder in it is being written just now, or is damaged.
    if (!pid) return Math.abs(silent) > HEARTBEAT / 2;
    return silent > SILENCE || (host === hostname() && !isRunning(Number(pid)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
}

/** Waits for any other build into the folder, and gives the function that lets the next one in. */
export async function lockFolder(folder: string, signal?: AbortSignal): Promise<() => Promise<void>> {
  const path = join(folder, '.deckle-lock');
  const take = () =>
    writeFile(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' }).then(
      () => true,
      async (error) => {
        if (error.code === 'EEXIST') return false;
        await rm(path, { force: true }).catch(() => {});
        throw error;
      },
    );
  try {
    await mkdir(folder, { recursive: true });
    while (!(await take())) {
      if (await isAbandoned(path)) await rm(path, { force: true });
      else await sleep(50, undefined, { signal });
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw writeError(folder, error);
  }
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), HEARTBEAT).unref();
  return async () => {
    clearInterval(heartbeat);
    await rm(path, { force: true }).catch(() => {});
  };
}
