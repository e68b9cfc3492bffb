import { Worker } from 'node:worker_threads';

// A zombie still takes signals, but its children have a new parent. On Windows it is the other way round.
const WATCHDOG = `
const { server, scratch } = process.getBuiltinModule('node:worker_threads').workerData;
const isGone = () => { try { return process.ppid !== server || !process.kill(server, 0); } catch { return true; } };
setInterval(() => {
  if (!isGone()) return;
  // The main thread may put a file into the folder while it is being emptied.
  for (let tries = 0; tries < 5; tries++)
    try { process.getBuiltinModule('node:fs').rmSync(scratch, { recursive: true, force: true }); } catch {}
  process.kill(process.pid, 'SIGKILL');
}, 250);`;

/** Ends this process when the server has gone. It takes a thread, since the main one may be in an endless loop. */
export function followServer(server: number, scratch: string): void {
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { server, scratch } });
}
