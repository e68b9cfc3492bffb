import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** A hash of all that goes into the package, its version among it. */
export function sourceHash() {
  const folders = ['src', ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/src`)];
  const sources = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of ['package.json', 'tsdown.config.ts', ...sources.sort()])
    if (statSync(join(root, file)).isFile()) hash.update(readFileSync(join(root, file)));
  return hash.digest('hex').slice(0, 20);
}
