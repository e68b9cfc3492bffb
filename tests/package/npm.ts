import { execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';

// npm's own settings for this run would make the inner npm act on this checkout.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_(local_)?prefix|package|lifecycle)|CI$|VITEST)/i.test(name),
  ),
);
export const run = (cwd, command) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

export function tarball() {
  const folder = scratchFolder();
  run(ROOT, `npm pack --ignore-scripts --pack-destination "${folder}"`);
  return join(folder, readdirSync(folder)[0]);
}
