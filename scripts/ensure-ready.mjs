// Installs and builds what is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './source-hash.mjs';

const run = (command) =>
  execSync(command, { cwd: root, stdio: 'inherit', env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' } });
const changedAt = (file) => (existsSync(join(root, file)) ? statSync(join(root, file)).mtimeMs : 0);

// npm writes the lock file a moment after its own record of an install.
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 2000)
  run('npm ci --include=dev --ignore-scripts');
run('npx turbo run bundle --output-logs=errors-only');
