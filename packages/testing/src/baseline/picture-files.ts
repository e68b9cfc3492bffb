import type { Dirent } from 'node:fs';
import { readdir, readFile, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DeckleError, explainMissing, removeFile, whenFree } from '@deckle/core';

const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

const listFolder = (folder: string): Promise<Dirent[]> =>
  readdir(folder, { withFileTypes: true }).catch((error) => (isMissing(error) ? [] : Promise.reject(error)));

/** The PNG files in a folder and below it, sorted, with `/` between the parts of each name. */
export async function listPictures(folder: string): Promise<string[]> {
  const names: string[] = [];
  for (const entry of await listFolder(folder)) {
    // Such as the `._card.png` that macOS leaves on shared drives.
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory())
      for (const name of await listPictures(join(folder, entry.name))) names.push(`${entry.name}/${name}`);
    else if (entry.name.endsWith('.png')) names.push(entry.name);
  }
  return names.sort();
}

/** Undefined if there is none. */
export const readBaseline = (path: string): Promise<Buffer | undefined> =>
  whenFree(() => readFile(path)).catch((cause) => {
    if (isMissing(cause)) return undefined;
    throw new DeckleError('write', `Cannot read a baseline. ${explainMissing(path, cause)}`, undefined, { cause });
  });

export async function removePictures(folder: string, files: string[]): Promise<void> {
  for (const file of files) await removeFile(join(folder, file));
}

async function prune(folder: string): Promise<boolean> {
  for (const entry of await listFolder(folder)) if (entry.isDirectory()) await prune(join(folder, entry.name));
  return rmdir(folder).then(
    () => true,
    () => false,
  );
}

/** Removes what is empty of a folder, and then its parent, if that was all that it held. */
export async function removeEmptyFolders(folder: string): Promise<void> {
  if (await prune(folder)) await rmdir(dirname(folder)).catch(() => {});
}
