// The stored record of a deck's prints. Each holds only what it altered, so that any of them can be gone back to.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DeckleError, isCount, isRecord, whenFree, writeError, writeWhole } from '@deckle/core';
import { folderOf, type Plan } from '../../build/plan-deck.ts';
import type { Print } from './changes.ts';
import type { Box } from './compare.ts';
import type { Design } from './fingerprint.ts';

const RECORD_FILE = '.deckle-printed.json';
const VERSION = 1;
/** Of all prints together. Beyond it, the oldest are merged. */
const MOST_ENTRIES = 50_000;

export interface StoredPrint extends Print {
  /** `null` takes a card out. */
  cards: [id: string, design: Design | null][];
}

/** The base language has two folders, but its cards are printed only once. */
export function recordPathOf(out: string, { deck, lang, folder }: Plan): string {
  const folders = lang === deck.languages?.[0] ? [folderOf(deck), folderOf(deck, lang)] : [];
  return folders.map((name) => join(out, name, RECORD_FILE)).find(existsSync) ?? join(out, folder, RECORD_FILE);
}

const isSide = (value: unknown) => isRecord(value) && typeof value.look === 'string';

function isEntry(entry: unknown): boolean {
  if (!Array.isArray(entry) || typeof entry[0] !== 'string') return false;
  if (!isRecord(entry[1])) return entry[1] === null;
  const { title, row, copies, front, back = front } = entry[1];
  return typeof title === 'string' && typeof row === 'number' && isCount(copies) && isSide(front) && isSide(back);
}

function isPrint(value: unknown): value is StoredPrint {
  if (!isRecord(value) || !Array.isArray(value.cards) || typeof value.file !== 'string') return false;
  return isCount(value.number) && !Number.isNaN(Date.parse(String(value.time))) && value.cards.every(isEntry);
}

/** Oldest first, and none if there is no record. One that cannot be understood is a `print` error. */
export async function readPrints(path: string, signal?: AbortSignal): Promise<StoredPrint[]> {
  const text = await whenFree(() => readFile(path, 'utf8'), signal).catch((error) =>
    ['ENOENT', 'ENOTDIR'].includes(error.code) ? undefined : Promise.reject(writeError(path, error, 'read')),
  );
  if (text === undefined) return [];
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {}
  const { version, prints } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (version === VERSION && Array.isArray(prints) && prints.every(isPrint)) return prints;
  throw new DeckleError(
    'print',
    Number(version) > VERSION
      ? `A later version of Deckle wrote ${path}, the record of what was printed. Update Deckle.`
      : `${path}, the record of what was printed, is damaged. Restore it, or remove it: every card then counts as new.`,
  );
}

/** What is in the box after these prints. */
export function boxAfter(prints: StoredPrint[]): Box {
  const box: Box = new Map();
  for (const [id, design] of prints.flatMap(({ cards }) => cards))
    if (design) box.set(id, design);
    else box.delete(id);
  return box;
}

/** The entries that turn one box into another. */
export function entriesBetween(before: Box, after: Box): StoredPrint['cards'] {
  return [
    ...[...before.keys()].filter((id) => !after.has(id)).map((id): [string, null] => [id, null]),
    ...[...after].filter(([id, design]) => JSON.stringify(design) !== JSON.stringify(before.get(id))),
  ];
}

export async function writePrints(path: string, all: StoredPrint[], signal?: AbortSignal): Promise<void> {
  let entries = 0;
  const full = all.findLastIndex(({ cards }) => {
    entries += cards.length;
    return entries > MOST_ENTRIES;
  });
  // The last print can always be taken back.
  const first = Math.max(0, Math.min(full, all.length - 2));
  const prints = all
    .slice(first)
    .map((print, at) => (at ? print : { ...print, cards: [...boxAfter(all.slice(0, first + 1))] }));
  await writeWhole(path, `${JSON.stringify({ version: VERSION, prints })}\n`, signal);
}
