import { lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashBytes, stampOf, writeWhole } from '@deckle/core';
import { exportKnownFiles, importKnownFiles } from '@deckle/renderer';
import type { SideRecord } from '../draw/side-record.ts';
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
const checksumOf = (content: string) => cacheKey([], hashBytes(content));

/** What a build leaves for the next: the stamps of the files that it wrote, and the records of its sides. */
export interface Stamps {
  outputs: Map<string, Stamped>;
  sides: Map<string, SideRecord>;
}

export const noStamps = (): Stamps => ({ outputs: new Map(), sides: new Map() });

/** It also tells the renderer of the pictures that the last build read. */
export function readStamps(folder: string): Stamps {
  try {
    const path = join(folder, STAMPS_FILE);
    const { version, checksum, content } = JSON.parse(readFileSync(path, 'utf8'));
    if (version !== STAMPS_VERSION || checksum !== checksumOf(JSON.stringify(content))) return noStamps();
    importKnownFiles(content.pictures);
    // A file from the same tick of the clock as the list could have changed since without showing it.
    const { mtimeMs } = statSync(path);
    const outputs = (content.outputs as [string, Stamped][]).filter(([, { changed }]) => changed < mtimeMs);
    return { outputs: new Map(outputs), sides: new Map(content.sides) };
  } catch {
    return noStamps();
  }
}

export async function writeStamps(folder: string, { outputs, sides }: Stamps, signal?: AbortSignal): Promise<void> {
  const content = JSON.stringify({ pictures: exportKnownFiles(), outputs: [...outputs], sides: [...sides] });
  const text = `{"version":${STAMPS_VERSION},"checksum":"${checksumOf(content)}","content":${content}}`;
  await writeWhole(join(folder, STAMPS_FILE), text, signal);
}
