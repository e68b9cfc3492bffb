import { readFileSync, type Stats } from 'node:fs';
import { BoundedCache } from '../cache.ts';
import { DeckleError } from '../errors.ts';
import { hashBytes } from '../hash.ts';
import type { Picture } from './picture.ts';

/** Changes whenever a file does. A program can set a file's modification time back, but not its change time. */
export const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** A file that changed this recently may change again within one tick of its clock, unseen. */
const CLOCK_TICK = 2000;

export const hasSettled = ({ ctimeMs, mtimeMs }: Stats): boolean =>
  Date.now() - Math.max(ctimeMs, mtimeMs) > CLOCK_TICK;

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
      const again = readFileSync(path);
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

/** The bitmap files that this process has used. */
export function exportKnownFiles(): [string, KnownFile][] {
  return files.entries().flatMap(([path, { stamp, picture }]): [string, KnownFile][] => {
    const { read: _, ...facts } = picture;
    return facts.format === 'svg' ? [] : [[path, { stamp, facts }]];
  });
}

export function importKnownFiles(known: [string, KnownFile][]): void {
  fromEarlierBuild.clear();
  for (const [path, file] of known) fromEarlierBuild.set(path, file);
}
