import { createHash } from 'node:crypto';
import { lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashBytes, readLargeText, stampOf, writeWhole } from '@deckle/core';
import { exportKnownFiles, exportKnownIcons, importKnownFiles, importKnownIcons } from '@deckle/renderer';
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
const checksumOf = (contentHash: string) => cacheKey([], contentHash);

/** What a build leaves for the next: the stamps of the files that it wrote, and the records of its sides. */
export interface Stamps {
  outputs: Map<string, Stamped>;
  sides: Map<string, SideRecord>;
}

export const noStamps = (): Stamps => ({ outputs: new Map(), sides: new Map() });

/** It also tells the renderer of the pictures and icons that the last build read. */
export function readStamps(folder: string): Stamps {
  try {
    const path = join(folder, STAMPS_FILE);
    const { version, checksum, content } = JSON.parse(readLargeText(path));
    if (version !== STAMPS_VERSION || checksum !== checksumOf(hashBytes(JSON.stringify(content)))) return noStamps();
    importKnownFiles(content.pictures);
    importKnownIcons(content.icons);
    // A file from the same tick of the clock as the list could have changed since without showing it.
    const { mtimeMs } = statSync(path);
    const outputs = (content.outputs as [string, Stamped][]).filter(([, { changed }]) => changed < mtimeMs);
    return { outputs: new Map(outputs), sides: new Map(content.sides) };
  } catch {
    return noStamps();
  }
}

/** The records of a large deck are megabytes, so they are written so many at a time. */
const SIDES_AT_ONCE = 250;

function* textOf({ outputs, sides }: Stamps): Generator<Buffer> {
  const hash = createHash('sha256');
  const hashed = (text: string) => {
    const bytes = Buffer.from(text);
    hash.update(bytes);
    return bytes;
  };
  const records = [...sides];
  const known = { pictures: exportKnownFiles(), icons: exportKnownIcons(), outputs: [...outputs] };
  yield Buffer.concat([
    Buffer.from(`{"version":${STAMPS_VERSION},"content":`),
    hashed(`${JSON.stringify(known).slice(0, -1)},"sides":[`),
  ]);
  for (let at = 0; at < records.length; at += SIDES_AT_ONCE)
    yield hashed((at ? ',' : '') + JSON.stringify(records.slice(at, at + SIDES_AT_ONCE)).slice(1, -1));
  yield Buffer.concat([hashed(']}'), Buffer.from(`,"checksum":"${checksumOf(hash.digest('base64url'))}"}`)]);
}

export const writeStamps = (folder: string, stamps: Stamps, signal?: AbortSignal): Promise<void> =>
  writeWhole(join(folder, STAMPS_FILE), textOf(stamps), signal);
