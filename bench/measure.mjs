import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORK } from './workload.mjs';

export const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs one whole process. `keep` leaves the last run's output in place, and `cores` pins it to so many. */
export function runOnce({ args, out, env, keep, before, cores }) {
  if (!keep) rmSync(out, { recursive: true, force: true });
  before?.();
  const memory = join(WORK, 'memory.txt');
  const start = performance.now();
  const node = [process.execPath, '--require', beside('report-memory.cjs'), ...args];
  const [command, ...rest] = cores ? ['taskset', '-c', `0-${cores - 1}`, ...node] : node;
  const { status, stderr } = spawnSync(command, rest, {
    env: { ...process.env, ...env, BENCH_OUT: out, BENCH_MEMORY: memory },
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  const files = (existsSync(out) ? readdirSync(out, { recursive: true }) : []).filter((name) =>
    /\.(png|pdf)$/.test(name),
  );
  const bytes = files.reduce((total, name) => total + statSync(join(out, name)).size, 0);
  return {
    seconds,
    'peak MB': (Number(readFileSync(memory, 'utf8')) * 1024) / 1e6,
    'output MB': bytes / 1e6,
    files: files.length,
  };
}

/** Runs the jobs in turn, round after round, so that a slow spell hits all alike. Gives the medians. */
export function compare(jobs, rounds) {
  const runs = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, job] of Object.entries(jobs)) runs[name].push(runOnce(job));
  const summary = (list) =>
    Object.fromEntries(Object.keys(list[0]).map((key) => [key, +median(list.map((run) => run[key])).toFixed(2)]));
  return Object.fromEntries(Object.entries(runs).map(([name, list]) => [name, summary(list)]));
}
