// Players' notes on cards: one JSON object to a line, beside the game's file. The table writes them; the preview reads them too.
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { csvCell, writeError } from '@deckle/core';
import { isLink } from '@deckle/deck';
import type { CardNote } from './views.ts';

const NOTES_VERSION = 1;

/** `person` is the id of its writer. */
export type KeptNote = CardNote & { person: string };

type Entry = KeptNote | { renamed: [from: string, to: string][] };

/** Beside a file, or for a link in the working directory. */
export const keptFolderOf = (file: string): string => resolve(isLink(file) ? '.' : dirname(file), '.deckle');
export const notesFileOf = (file: string): string => join(keptFolderOf(file), 'notes.jsonl');

function withEntry(notes: KeptNote[], entry: Entry): KeptNote[] {
  if (!('renamed' in entry)) return [...notes, entry];
  const ids = new Map(entry.renamed);
  return notes.map((note) => ({ ...note, card: ids.get(note.card) ?? note.card }));
}

function readEntry(line: string): Entry | [] {
  try {
    const { version, ...entry } = JSON.parse(line);
    const isNote = ['card', 'name', 'by', 'text', 'at'].every((field) => typeof entry[field] === 'string');
    return version === NOTES_VERSION && (isNote || entry.renamed.every(Array.isArray)) ? entry : [];
  } catch {
    return [];
  }
}

export class Notes {
  readonly #path: string;
  all: KeptNote[] = [];

  /** A line that cannot be read is passed over, and stays in the file. */
  constructor(path: string) {
    this.#path = path;
    try {
      this.all = readFileSync(path, 'utf8').split('\n').flatMap(readEntry).reduce(withEntry, []);
    } catch {
      // There are none yet.
    }
  }

  add(entry: Entry): void {
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      // The break comes first, so that a line which a crash cut short does not take this one with it.
      appendFileSync(this.#path, `\n${JSON.stringify({ version: NOTES_VERSION, ...entry })}`, { flush: true });
    } catch (error) {
      throw writeError(this.#path, error);
    }
    this.all = withEntry(this.all, entry);
  }

  /** Notes follow their cards to new ids. */
  rename(ids: Map<string, string>): void {
    const renamed = [...ids].filter(([from]) => this.all.some(({ card }) => card === from));
    if (renamed.length) this.add({ renamed });
  }
}

export function notesAsCsv(notes: CardNote[]): string {
  const rows = notes.map(({ card, name, by, text, at }) => [card, name, by, text, at].map((cell) => csvCell(cell)));
  // Without the byte-order mark, Excel misreads what is not ASCII.
  return `\uFEFF${['card,name,by,note,at', ...rows].join('\n')}\n`;
}
