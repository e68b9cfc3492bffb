// What a cache must know of fonts. Nothing here loads Skia.
import { release } from 'node:os';
import { hashBytes, stampOf } from '@deckle/core';
import { installedFiles } from './installed-files.ts';
import { registeredNames, registryGeneration } from './registry.ts';

let registered = { generation: -1, hash: '' };

/** Changes with the contents, paths, names and order of the registered files, and with which of them share a deck. */
export function registeredFontsFingerprint(): string {
  if (registered.generation === registryGeneration()) return registered.hash;
  const owners: (symbol | undefined)[] = [undefined];
  const numberOf = (owner?: symbol) => (owners.includes(owner) ? owners.indexOf(owner) : owners.push(owner) - 1);
  const tables = registeredNames().map((families) =>
    families.map(({ name, faces }) => [name, faces.map(({ alias, path, owner }) => [alias, path, numberOf(owner)])]),
  );
  registered = { generation: registryGeneration(), hash: hashBytes(JSON.stringify(tables)) };
  return registered.hash;
}

/** What fontconfig chooses by, apart from its files. The language decides which font Han characters fall back to. */
const ENVIRONMENT = ['FC_LANG', 'LC_ALL', 'LC_CTYPE', 'LANG', 'XDG_CURRENT_DESKTOP'];

/** Changes with the installed fonts, and with the system's settings for them. It looks at the disk on each call. */
export function installedFontsFingerprint(): string {
  const files = installedFiles();
  const stamps = files.filter(({ stats }) => stats.isFile()).map(({ path, stats }) => `${path} ${stampOf(stats)}`);
  const system = ['darwin', 'win32'].includes(process.platform)
    ? [release(), new Intl.Collator().resolvedOptions().locale]
    : ENVIRONMENT.map((name) => process.env[name]);
  // Skia lists the fonts once. After a change it may still hold the old list, which no other process must trust.
  const started = performance.timeOrigin;
  const unsure = files.some(({ stats }) => stats.ctimeMs > started);
  return hashBytes(JSON.stringify([stamps, system, unsure && [process.pid, started]]));
}

let installed: string | undefined;

/** `installedFontsFingerprint`, as it was when it was first asked for since `forgetInstalledFonts`. */
export function installedFontsState(): string {
  installed ??= installedFontsFingerprint();
  return installed;
}

export function forgetInstalledFonts(): void {
  installed = undefined;
}
