import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { WASM } from './compiled.ts';

test('the WebAssembly is what its source compiles to; if not, run `npm run assemble`', () => {
  const script = fileURLToPath(new URL('../../../../../scripts/assemble.mjs', import.meta.url));
  expect(execFileSync(process.execPath, [script, '--print'], { encoding: 'utf8' })).toContain(`'${WASM}'`);
});
