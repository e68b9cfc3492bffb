import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { noteFile } from '@deckle/core';

/** What turns a cell into a picture's path. */
export interface ArtPlace {
  folder: string;
  extension: string;
  /** The cells that name no file. */
  missing: string[];
}

const FOLDERS = ['', 'art/', 'images/', 'img/', 'pictures/', 'icons/', 'assets/'];
const EXTENSIONS = ['', '.png', '.jpg', '.jpeg', '.webp', '.svg'];

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A cell of prose may be no valid path at all.
    return false;
  }
}

/** Where most of a column's pictures are. Undefined if it names none. */
export function findArt(cells: string[], baseDir: string, watches = true): ArtPlace | undefined {
  const names = [...new Set(cells)];
  let best: ArtPlace | undefined;
  for (const folder of FOLDERS)
    for (const extension of EXTENSIONS) {
      const missing = names.filter(
        (name) => !isFile(resolve(baseDir, folder + name.replaceAll('\\', '/') + extension)),
      );
      if (missing.length < (best?.missing ?? names).length) best = { folder, extension, missing };
      if (!missing.length) return best;
    }
  // So that a watcher sees the first picture arrive.
  if (!best && watches)
    for (const name of names.filter((each) => /^[\w ./-]+\.\w{3,4}$/.test(each))) noteFile(resolve(baseDir, name));
  return best;
}
