import { lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashBytes, stampOf, writeWhole } from '@deckle/core';
import { exportKnownFiles, importKnownFiles } from '@deckle/renderer';
import { cacheKey } from './cache-key.ts';

const STAMPS_FILE = '.deckle-stamps.json';
const STAMPS_VERSION = 1;

/** A file's stamp when it had this hash, and the time in that stamp. */
export interface Stamped {
  stamp: string;
  changed: number;
  hash: string;
}

export function stampAt(path: string): Omit<Stamped, 'hash'> | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats && { stamp: stampOf(stats), changed: Math.max(stats.ctimeMs, stats.mtimeMs) };
  } catch {
    // A file without a stamp is read instead.
    return undefined;
  }
}

/** A stamp stands in for reading a file, so a list that is damaged, or is another release's, must not be believed. */
const checksumOf = (content: unknown) => cacheKey([], hashBytes(JSON.stringify(content)));

/** Tells the renderer of the pictures that the last build read, and gives the stamps of the files that it wrote. */
export function readStamps(folder: string): Map<string, Stamped> {
  try {
    const path = join(folder, STAMPS_FILE);
    const { version, checksum, content } = JSON.parse(readFileSync(path, 'utf8'));
    if (version !== STAMPS_VERSION || checksum !== checksumOf(content)) return new Map();
    importKnownFiles(content.pictures);
    // A file from the same tick of the clock as the list could have changed since without showing it.
    const { mtimeMs } = statSync(path);
    return new Map((content.outputs as [string, Stamped][]).filter(([, { changed }]) => changed < mtimeMs));
  } catch {
    return new Map();
  }
}

export async function writeStamps(folder: string, outputs: Map<string, Stamped>, signal?: AbortSignal): Promise<void> {
  const content = { pictures: exportKnownFiles(), outputs: [...outputs] };
  await writeWhole(
    join(folder, STAMPS_FILE),
    JSON.stringify({ version: STAMPS_VERSION, checksum: checksumOf(content), content }),
    signal,
  );
}
