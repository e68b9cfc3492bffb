import { readFileSync } from 'node:fs';

/** The seconds for which a process could have run, but the machine was busy with others. Only Linux tells; elsewhere 0. */
export function timeKeptWaiting(pid: number | undefined): number {
  if (process.platform !== 'linux') return 0;
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[1]) / 1e9 || 0;
  } catch {
    return 0;
  }
}
