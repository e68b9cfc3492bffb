import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Every file of the source, from the root. */
export function sourceFiles() {
  const folders = ['src', ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/src`)];
  return folders
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => statSync(join(root, file)).isFile())
    .sort();
}

/** A hash of all that goes into the package, its version and its bundled libraries among it. */
export function sourceHash() {
  const hash = createHash('sha256');
  for (const file of ['package.json', 'package-lock.json', 'tsdown.config.ts', ...sourceFiles()])
    hash.update(readFileSync(join(root, file)));
  return hash.digest('hex').slice(0, 20);
}
