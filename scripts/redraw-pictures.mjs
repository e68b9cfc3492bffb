// Runs each script in docs/pictures, or those that are named: npm run pictures -- manual showcase
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './source-hash.mjs';

const all = readdirSync(join(root, 'docs', 'pictures')).filter((name) => name.endsWith('.tsx'));
for (const script of process.argv.length > 2 ? process.argv.slice(2).map((name) => `${name}.tsx`) : all) {
  console.log(script);
  execFileSync(process.execPath, ['--import', 'tsx', join('docs', 'pictures', script)], {
    cwd: root,
    stdio: 'inherit',
  });
}
