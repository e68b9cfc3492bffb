import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const makeProject = (files = {}) => writeFiles(scratchFolder(), files);

/** Every file below a folder, sorted, with forward slashes. */
export function listFiles(folder, { hidden = false } = {}) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return names
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => hidden || !/(^|\/)\./.test(name))
    .sort();
}

/** A hash of each file below a folder, hidden ones too. Only the stamps and the record of prints, which hold times, are left out. */
export function contentsOf(folder) {
  const hashOf = (name) =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  return Object.fromEntries(
    listFiles(folder, { hidden: true })
      .filter((name) => !/\.deckle-(stamps|printed)\.json$/.test(name))
      .map((name) => [name, hashOf(name)]),
  );
}

/** Starts Node. The process is ended with the test, if it still runs. */
export function startNode(cwd, args, env = {}) {
  const { FORCE_COLOR, NO_COLOR, NODE_ENV, ...inherited } = process.env;
  const child = spawn(process.execPath, args, { cwd, env: { ...inherited, ...env } });
  const run = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => Object.assign(run, { [name]: run[name] + text }));
  const ended = new Promise((resolve) =>
    child.on('close', (code, signal) => resolve({ code, signal, stdout: run.stdout, stderr: run.stderr })),
  );
  onTestFinished(() => child.kill() && ended);
  return Object.assign(run, { ended });
}

export const startCli = (cwd, args, env = {}) => startNode(cwd, [join(ROOT, 'dist', 'bin.cjs'), ...args], env);
export const runCli = (cwd, ...args) => startCli(cwd, args).ended;
