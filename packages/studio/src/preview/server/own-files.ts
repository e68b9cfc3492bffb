// Which files an edit may touch. Each is judged by where it really is, once links and `..` have been followed.
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { attempt, PICTURE_NAME, shortPath } from '@deckle/core';
import { isLink } from '@deckle/deck';
import { Refusal } from '../../http/refusal.ts';

const SOURCE = /\.[cm]?[jt]sx?$/i;
const DATA = /\.(csv|tsv|tab|txt|json|ya?ml)$/i;

/** Gives the real path of a file that may be changed, or made if it `isNew`. Refuses any other. */
export type Permit = (file: string, isNew: boolean) => string;

interface Deck {
  file: string;
  shown?: { ownFiles: string[] };
}

/** Also of what is not there yet. A link that leads nowhere is an error. */
export function realPathOf(file: string): string {
  const path = resolve(file);
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

const triedPathOf = (file: string) => attempt(() => realPathOf(file));

/** That of the deck file. For a link, the one in which the preview was started. */
export const projectFolderOf = ({ file }: Deck): string => (isLink(file) ? process.cwd() : dirname(file));

export function ownFilesOf(deck: Deck): Permit {
  function mayMake(path: string): boolean {
    const inside = relative(realPathOf(projectFolderOf(deck)), path);
    // A first step of `..` leaves the folder, and one such as `.git` is no place for art.
    if (isAbsolute(inside) || inside.split(sep).some((step) => /^(\.|node_modules$)/.test(step))) return false;
    // A bare spreadsheet is given a template of its own, beside it.
    return PICTURE_NAME.test(path) || (!SOURCE.test(deck.file) && path.endsWith('.tsx') && !inside.includes(sep));
  }
  const mayChange = (path: string) =>
    (SOURCE.test(path) || DATA.test(path)) &&
    !path.split(sep).includes('node_modules') &&
    [deck.file, ...(deck.shown?.ownFiles ?? [])].some((own) => triedPathOf(own) === path);
  return (file, isNew) => {
    const path = triedPathOf(file);
    if (path && (isNew ? mayMake(path) : mayChange(path))) return path;
    const rule = isNew
      ? "New files must be pictures, under the project's folder."
      : "It is not the deck's own source or data.";
    throw new Refusal(403, `${shortPath(file)} was not written. ${rule}`);
  };
}
