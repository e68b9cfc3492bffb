import { readdirSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { attempt, DeckleError, messageOf, show } from '../errors.ts';
import { nearNames } from '../suggest.ts';
import { isHeld } from './when-free.ts';

let fileObserver: ((path: string) => void) | undefined;

/** Tells a watcher of each picture, font or spreadsheet that is looked for in this process, found or not. */
export function observeFiles(observer: (path: string) => void): void {
  fileObserver = observer;
}

export const noteFile = (path: string): void => fileObserver?.(path);

/** An absolute path from a path with either kind of separator, or from a file URL. */
export function resolvePath(source: string | URL, baseDir: string, code: 'image' | 'font'): string {
  const text = String(source);
  if (/^https?:\/\//i.test(text.trim())) {
    const message = `${show(text)} is a web address, and Deckle never fetches ${code}s. Download the file, and give its path.`;
    throw new DeckleError(code, message);
  }
  try {
    const path = /^file:/i.test(text) ? fileURLToPath(text) : resolve(baseDir, text.replaceAll('\\', '/'));
    noteFile(path);
    return path;
  } catch (cause) {
    throw new DeckleError(code, `${show(text)} is not a usable file URL (${messageOf(cause)}). Give a path instead.`);
  }
}

const list = (folder: string) => attempt(() => readdirSync(folder));

const loose = (name: string) => name.normalize('NFC').trim().toLowerCase();

/** The folder as it is really spelt, where only its case differs. */
function trueFolder(folder: string): string | undefined {
  if (list(folder)) return folder;
  const parent = dirname(folder) === folder ? undefined : trueFolder(dirname(folder));
  const name = parent && list(parent)?.find((entry) => loose(entry) === loose(basename(folder)));
  return name ? join(parent, name) : undefined;
}

/** Why a file could not be read, with any file that differs from it only in case or extension. */
export function explainMissing(path: string, cause: unknown): string {
  const { code } = cause as NodeJS.ErrnoException;
  if (code === 'EISDIR') return `${path} is a folder. Name a file in it.`;
  if (isHeld(cause))
    return `${path}: ${messageOf(cause)}. Close any program that has the file open, and check its permissions.`;
  if (code !== 'ENOENT' && code !== 'ENOTDIR') return `${path}: ${messageOf(cause)}.`;
  const folder = trueFolder(dirname(path));
  if (!folder) return `It was looked for at ${path}, but that folder does not exist. Check the path, and baseDir.`;
  const entries = list(folder) ?? [];
  const stems = [parse(path).name, basename(path)].map(loose);
  const twins = entries.filter((entry) => stems.includes(loose(parse(entry).name)));
  const near = (twins.length ? twins : nearNames(basename(path), entries, 2)).map((entry) =>
    folder === dirname(path) ? entry : join(folder, entry),
  );
  const mend = near.length ? `Did you mean ${near.map((name) => `"${name}"`).join(' or ')}?` : 'Check its name.';
  return `It was looked for at ${path}. ${mend}`;
}
