// The rows of each deck's source, fetched when an editor needs them.
import { notify } from '../../../ui/store.ts';
import type { RowsEntry, Texts } from '../../cards/protocol.ts';
import { askServer } from '../ask-server.ts';
import { state } from '../state.ts';

export interface Rows extends RowsEntry {
  deck: string;
  /** It may lag behind the catalog's. */
  version: number;
  byNumber: Map<number, string[]>;
}

const loaded = new Map<string, Rows>();
const asked = new Map<string, { version: number; done: Promise<void> }>();
const failures = new Map<string, string>();

export const rowsOf = (deck: string): Rows | undefined => loaded.get(deck);
export const failureOf = (deck: string): string | undefined => failures.get(deck);

export function textsIn({ columns, byNumber }: Rows, row: number): Texts | undefined {
  const texts = byNumber.get(row);
  return texts && Object.fromEntries(columns.map(({ key }, place) => [key, texts[place] ?? '']));
}

/** Once for each version. `onNew` hears of them before anything is shown. */
export function fetchRows(deck: string, onNew: (rows: Rows) => void): Promise<void> {
  const { version } = state.catalog;
  async function load() {
    try {
      const response = await askServer(`/rows?${new URLSearchParams({ deck, version: String(version) })}`);
      const entry: RowsEntry = await response.json();
      if (version !== state.catalog.version) return;
      const rows = { ...entry, deck, version, byNumber: new Map(entry.rows) };
      loaded.set(deck, rows);
      failures.delete(deck);
      onNew(rows);
    } catch (error) {
      if (version !== state.catalog.version) return;
      failures.set(deck, (error as Error).message);
      asked.delete(deck);
    }
    notify();
  }
  const last = asked.get(deck);
  const ask = last?.version === version ? last : { version, done: load() };
  asked.set(deck, ask);
  return ask.done;
}
