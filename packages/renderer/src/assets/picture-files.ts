import { readFileSync } from 'node:fs';
import { BoundedCache, DeckleError, hashBytes, whenFree } from '@deckle/core';
import type { Picture } from './picture.ts';

/** What is known of a bitmap file while it has this stamp. Plain data, so that a build can keep it for the next. */
export interface KnownFile {
  stamp: string;
  facts: Omit<Picture, 'read'>;
}

const files = new BoundedCache<{ stamp: string; picture: Picture }>(32e6);
const fromEarlierBuild = new Map<string, KnownFile>();
const justRead = new BoundedCache<Buffer>(48e6);
/** Larger bytes are handed over once and forgotten: to hold them would set off a full collection every few cards. */
const KEPT_UP_TO = 250_000;

/** A bitmap from a file keeps no bytes of its own, so that a deck's worth of drawings stays small. */
function withReader(path: string, facts: KnownFile['facts']): Picture {
  async function read(): Promise<Buffer> {
    const bytes = justRead.get(facts.hash);
    if (bytes && bytes.length > KEPT_UP_TO) justRead.delete(facts.hash);
    if (bytes) return bytes;
    try {
      const again = await whenFree(() => readFileSync(path));
      if (hashBytes(again) === facts.hash) return again;
    } catch {
      // Told below.
    }
    throw new DeckleError('image', `${path} changed or vanished after the card was laid out. Render the card again.`);
  }
  return { ...facts, read };
}

/** Takes in a picture that has just been read. Without a stamp, the next use reads the file again. */
export function rememberFile(path: string, stamp: string | undefined, loaded: Picture, bytes: Buffer): Picture {
  const { read: _, ...facts } = loaded;
  const isBitmap = loaded.format !== 'svg';
  if (isBitmap) justRead.set(loaded.hash, bytes, bytes.length);
  const picture = isBitmap ? withReader(path, facts) : loaded;
  if (stamp) files.set(path, { stamp, picture }, isBitmap ? 1000 : bytes.length);
  return picture;
}

export function recallFile(path: string, stamp: string): Picture | undefined {
  const known = files.get(path);
  if (known?.stamp === stamp) return known.picture;
  const earlier = fromEarlierBuild.get(path);
  if (earlier?.stamp !== stamp) return undefined;
  return files.set(path, { stamp, picture: withReader(path, earlier.facts) }, 1000).picture;
}

/** The bitmap files that this process has used, or those of them that are named. */
export function exportKnownFiles(paths?: string[]): [string, KnownFile][] {
  const entries = paths?.map((path) => [path, files.get(path)] as const) ?? files.entries();
  return entries.flatMap(([path, known]): [string, KnownFile][] => {
    if (!known || known.picture.format === 'svg') return [];
    const { read: _, ...facts } = known.picture;
    return [[path, { stamp: known.stamp, facts }]];
  });
}

/** Takes in what a helper process has found out. */
export function adoptKnownFiles(known: [string, KnownFile][]): void {
  for (const [path, { stamp, facts }] of known)
    if (files.get(path)?.stamp !== stamp) files.set(path, { stamp, picture: withReader(path, facts) }, 1000);
}

export function importKnownFiles(known: [string, KnownFile][]): void {
  fromEarlierBuild.clear();
  for (const [path, file] of known) fromEarlierBuild.set(path, file);
}
