import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { safeName, writeWhole } from '@deckle/core';
import { Refused } from '../model/draft.ts';
import type { Snapshot, Table } from '../model/table.ts';
import { checkVersion, TABLE_VERSION } from './store.ts';

/** What a reset, a load or `--new` puts aside. */
export const LAST_TABLE = 'The table before this one';

interface Save {
  version: number;
  name: string;
  table: Snapshot;
}

function readSave(path: string): Save | undefined {
  try {
    const save = JSON.parse(readFileSync(path, 'utf8'));
    return typeof save.name === 'string' ? save : undefined;
  } catch {
    return undefined;
  }
}

/** Tables that are kept by name. They hold no tokens. */
export class Saves {
  readonly #folder: string;
  names: string[];

  constructor(folder: string) {
    this.#folder = join(folder, 'saves');
    const files = existsSync(this.#folder) ? readdirSync(this.#folder).filter((file) => file.endsWith('.json')) : [];
    this.names = files.flatMap((file) => readSave(join(this.#folder, file))?.name ?? []).sort();
  }

  async save(name: string, table: Table): Promise<void> {
    const save: Save = {
      version: TABLE_VERSION,
      name,
      table: { ...table.snapshot(), log: [], history: [], moves: undefined },
    };
    await writeWhole(this.#pathOf(name), JSON.stringify(save));
    this.names = [...new Set([...this.names, name])].sort();
  }

  load(name: string): Snapshot {
    const path = this.#pathOf(name);
    const save = readSave(path);
    checkVersion(path, save?.version);
    if (save?.table?.layout) return save.table;
    throw new Refused(existsSync(path) ? `${path} is damaged.` : `There is no saved table “${name}”.`);
  }

  /** With a hash, since two names may make one safe name. */
  #pathOf(name: string): string {
    return join(this.#folder, `${safeName(name)}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}.json`);
  }
}
