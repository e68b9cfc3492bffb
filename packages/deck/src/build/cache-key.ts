import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hashBytes, lazy } from '@deckle/core';
import { hashScene, type Scene } from '@deckle/renderer';

/** Not every package exports its package.json, so it is looked for above the entry point. */
function installedVersion(name: string): string {
  let folder = dirname(createRequire(import.meta.url).resolve(name));
  while (!folder.endsWith(name) && dirname(folder) !== folder) folder = dirname(folder);
  const file = join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).version : '';
}

/** The bundler sets DECKLE_BUILD to the version and a hash of the source, since a git install has no version of its own. */
const painter = lazy(() => [
  process.env.DECKLE_BUILD,
  process.platform,
  process.arch,
  process.versions.zlib,
  // Lines break by the rules of the ICU that Node has.
  process.versions.icu,
  ...['skia-canvas', 'sharp'].map(installedVersion),
]);

/** The key of a file that is made from these scenes with these options. Undefined if a scene cannot be hashed. */
export function cacheKey(scenes: readonly Scene[], options: unknown): string | undefined {
  const hashes = scenes.map(hashScene);
  if (hashes.includes(undefined)) return undefined;
  return hashBytes(JSON.stringify([painter(), hashes, options]));
}
