// A table on disk: a snapshot on the first line, and then one line for each change. docs/table.md has the format.
import {
  closeSync,
  copyFileSync,
  fdatasync,
  fdatasyncSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { attempt, DeckleError, isRecord, writeError } from '@deckle/core';
import { type Snapshot, type Step, Table } from '../model/table.ts';
import { hostOf, type Keys, type Member, newKeys } from './people.ts';

export const TABLE_VERSION = 1;
const FILE = 'table.jsonl';
/** The changes are folded into the snapshot once they take this many bytes more than it does. */
const SLACK = 2e6;
/** The longest that a change waits to be forced out of the system's cache, in milliseconds. */
const FLUSH_WITHIN = 200;

export interface Change {
  step?: Step;
  members?: Member[];
  port?: number;
}

interface Head {
  version: number;
  keys: Keys;
  members: Member[];
  port?: number;
  table: Snapshot;
}

export function checkVersion(path: string, version: unknown): void {
  if (typeof version === 'number' && version > TABLE_VERSION)
    throw new DeckleError('game', `A later version of Deckle wrote ${path}. Upgrade Deckle to open it.`);
}

const parse = (line: string): unknown => attempt(() => JSON.parse(line));

/** All that must outlive the server. It changes only by `commit`, which writes first. */
export class Store {
  readonly #path: string;
  #file: number | undefined;
  #size = 0;
  #foldAt = 0;
  #flush: NodeJS.Timeout | undefined;
  keys = newKeys();
  members = [hostOf(this.keys)];
  port: number | undefined;
  table = new Table();
  /** Where a file that could not be read to its end has been kept. */
  damaged: string | undefined;

  constructor(folder: string) {
    this.#path = join(folder, FILE);
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      this.#read();
      this.#fold();
    } catch (error) {
      throw error instanceof DeckleError ? error : writeError(this.#path, error);
    }
  }

  commit(change: Change): void {
    const line = Buffer.from(`${JSON.stringify(change)}\n`);
    try {
      this.#file ??= openSync(this.#path, 'r+');
      for (let done = 0; done < line.length; )
        done += writeSync(this.#file, line, done, line.length - done, this.#size + done);
    } catch (error) {
      if (this.#file !== undefined) ftruncateSync(this.#file, this.#size);
      throw writeError(this.#path, error);
    }
    this.#size += line.length;
    this.#apply(change);
    this.#flush ??= setTimeout(() => {
      this.#flush = undefined;
      if (this.#file !== undefined) fdatasync(this.#file, () => {});
    }, FLUSH_WITHIN).unref();
    if (this.#size < this.#foldAt) return;
    try {
      this.#fold();
    } catch {
      // The lines hold everything still, so it can wait.
      this.#foldAt = this.#size + SLACK;
    }
  }

  /** A new table, with new links. */
  startAnew(): void {
    this.keys = newKeys();
    [this.members, this.table] = [[hostOf(this.keys)], new Table()];
    this.#fold();
  }

  close(): void {
    clearTimeout(this.#flush);
    this.#flush = undefined;
    if (this.#file === undefined) return;
    fdatasyncSync(this.#file);
    closeSync(this.#file);
    this.#file = undefined;
  }

  #apply({ step, members, port }: Change): void {
    if (step) this.table.apply(step);
    this.members = members ?? this.members;
    this.port = port ?? this.port;
  }

  #read(): void {
    let lines: string[];
    try {
      lines = readFileSync(this.#path, 'utf8').split('\n');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
      throw error;
    }
    // What follows the last line break was never confirmed.
    const [head, ...changes] = lines.slice(0, -1).map(parse) as [Head | undefined, ...unknown[]];
    checkVersion(this.#path, head?.version);
    const whole = changes.findIndex((change) => !isRecord(change));
    const isHead = head?.version === TABLE_VERSION && head.keys && head.members && head.table?.stacks;
    if (!isHead || whole >= 0) {
      this.damaged = `${this.#path}.damaged-${Date.now()}`;
      copyFileSync(this.#path, this.damaged);
    }
    if (!isHead) return;
    [this.keys, this.members, this.port, this.table] = [head.keys, head.members, head.port, new Table(head.table)];
    for (const change of whole < 0 ? changes : changes.slice(0, whole)) this.#apply(change as Change);
  }

  #fold(): void {
    const { keys, members, port } = this;
    const head: Head = { version: TABLE_VERSION, keys, members, port, table: this.table.snapshot() };
    const line = Buffer.from(`${JSON.stringify(head)}\n`);
    writeFileSync(`${this.#path}.new`, line, { mode: 0o600, flush: true });
    // Windows renames nothing over a file that is open.
    this.close();
    renameSync(`${this.#path}.new`, this.#path);
    [this.#size, this.#foldAt] = [line.length, 2 * line.length + SLACK];
  }
}
