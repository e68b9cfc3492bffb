import { rmSync } from 'node:fs';
import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isHeld, whenFree, writeError } from '@deckle/core';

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
  const holder = `${process.pid} ${hostname()}\n`;
  // If this process stalled while its lock was still empty, another may have taken that for a damaged one.
  const isOwn = () =>
    readFile(path, 'utf8').then(
      (text) => text === holder,
      (error) => error.code !== 'ENOENT',
    );
  const take = () =>
    writeFile(path, holder, { flag: 'wx' }).then(isOwn, async (error) => {
      if (error.code === 'EEXIST') return false;
      // Windows refuses so while another build's lock is being removed. The next one's must not go with it.
      if (!isHeld(error)) await rm(path, { force: true }).catch(() => {});
      throw error;
    });
  // One step, so that a second try cannot remove a lock that another build has taken in the meantime.
  const clearAbandoned = async () => (await isAbandoned(path)) && rm(path, { force: true }).then(() => true);
  try {
    await whenFree(() => mkdir(folder, { recursive: true }), signal);
    while (!(await whenFree(take, signal)))
      if (!(await whenFree(clearAbandoned, signal))) await sleep(50, undefined, { signal });
  } catch (error) {
    signal?.throwIfAborted();
    throw writeError((error as NodeJS.ErrnoException).path === path && isHeld(error) ? path : folder, error);
  }
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), HEARTBEAT).unref();
  return async () => {
    clearInterval(heartbeat);
    // Not on the thread pool, which work that was given up may fill.
    await whenFree(() => rmSync(path, { force: true }), signal).catch(() => {});
  };
}
