import { appendFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { attempt, DeckleError, isHeld, isRecord, whenFree, writeError, writeWhole } from '@deckle/core';

const MANIFEST_FILE = '.deckle-manifest.jsonl';
export const MANIFEST_VERSION = 1;

/** A file that a build wrote. The manifest has one to a line, so that a build which is killed still leaves a record. */
export interface Entry {
  version: typeof MANIFEST_VERSION;
  /** From the deck's folder, with forward slashes. */
  path: string;
  format: string;
  /** The card that it shows, unless it is of the whole deck. */
  card?: string;
  /** SHA-256 of its bytes, in base64url. */
  hash: string;
  /** A hash of all that it was made from. Without one it is always made again. */
  key?: string;
}

const staysInside = (path: string) => path.split('/').every((part) => part && !/^\.|[\\:\0]/.test(part));

const parseLine = (line: string): unknown => attempt(() => JSON.parse(line));

function isEntry(value: unknown): value is Entry {
  if (!isRecord(value) || value.version !== MANIFEST_VERSION) return false;
  return (
    typeof value.path === 'string' &&
    staysInside(value.path) &&
    typeof value.format === 'string' &&
    typeof value.hash === 'string'
  );
}

/** Damaged lines are passed over: their files are made again, and never removed. */
export async function readManifest(folder: string, signal?: AbortSignal): Promise<Entry[]> {
  const path = join(folder, MANIFEST_FILE);
  const text = await whenFree(() => readFile(path, 'utf8'), signal).catch((error) =>
    // To go on without it would leave the files of removed cards in the folder for good.
    isHeld(error) ? Promise.reject(writeError(path, error, 'read')) : '',
  );
  const lines = text.split('\n').map(parseLine);
  if (lines.some((line) => isRecord(line) && 'hash' in line && Number(line.version) > MANIFEST_VERSION))
    throw new DeckleError(
      'write',
      `A later version of Deckle wrote ${path}. Update Deckle, or build into another folder.`,
    );
  return lines.filter(isEntry);
}

/** Called before the file takes its name. The line break in front ends any line that a kill cut short. */
export async function appendToManifest(folder: string, entry: Entry, signal?: AbortSignal): Promise<void> {
  const path = join(folder, MANIFEST_FILE);
  try {
    await whenFree(() => appendFileSync(path, `\n${JSON.stringify(entry)}`), signal);
  } catch (error) {
    throw writeError(path, error);
  }
}

/** Sorted, so that the same build gives the same bytes. */
export async function writeManifest(folder: string, entries: Entry[], signal?: AbortSignal): Promise<void> {
  const lines = entries.map(({ version, path, format, card, hash, key }) =>
    JSON.stringify({ version, path, format, card, hash, key }),
  );
  await writeWhole(join(folder, MANIFEST_FILE), `${[...new Set(lines)].sort().join('\n')}\n`, signal);
}
