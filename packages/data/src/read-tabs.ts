import { DeckleError, type Limits } from '@deckle/core';
import { type Cell, type Sheet, textOf, toRich } from './cells.ts';
import type { Tab } from './choose-tab.ts';
import { readTable, type Table } from './read-table.ts';
import type { Content } from './source/content.ts';
import type { Source } from './source/locate-source.ts';
import { translateSheet } from './translate-sheet.ts';

export interface TabColumn {
  key: string;
  header: string;
  /** One for each row: the text that its author sees, and the value that the file stores, if any. */
  cells: { text: string; value?: unknown }[];
}

export interface ReadTab {
  /** Undefined for a source without tabs. */
  name?: string;
  hidden?: boolean;
  /** Known even if some cells are bad. None for a tab that is hidden, or has no header. */
  columns: TabColumn[];
  table?: Table;
  /** With the base first. `columns` are then those of the base. */
  languages?: string[];
  /** Why a visible tab has no table. */
  error?: DeckleError;
}

function columnsOf(sheet: Sheet | undefined, table: Table | undefined): TabColumn[] {
  const kept = table && new Set(table.rows.map(({ number }) => number));
  const rows = sheet?.rows.filter(({ number }) => kept?.has(number) ?? true) ?? [];
  const describe = (cell: Cell = '') => ({ text: textOf(cell), value: toRich(cell).value });
  return (sheet?.columns ?? []).map(({ key, header, index }) => ({
    key,
    header,
    cells: rows.map(({ cells }) => describe(cells[index])),
  }));
}

/** Reads every tab of a source, which is loaded once. A bad tab does not stop the others. */
export async function readTabs(
  source: string,
  baseDir: string,
  limits?: Partial<Limits>,
  languagesOf?: (columns: TabColumn[]) => string[] | undefined,
): Promise<ReadTab[]> {
  let content: Content | undefined;
  let tabs: Tab[] = [];
  const loadWarnings: Parameters<Parameters<Source['load']>[0]['warn']>[] = [];
  const through = (located: Source): Source => ({
    ...located,
    async load(reading) {
      if (!content) {
        const first = await located.load({ ...reading, sheet: undefined, warn: (...said) => loadWarnings.push(said) });
        content = (await first.loadAllTabs?.().catch(() => undefined)) ?? first;
      }
      for (const said of loadWarnings) reading.warn(...said);
      return content;
    },
  });
  async function read(place: number | undefined): Promise<ReadTab> {
    const tab = await readIn(undefined, place);
    const languages = languagesOf?.(tab.columns);
    return languages ? { ...(await readIn(languages, place)), languages } : tab;
  }
  async function readIn(languages: string[] | undefined, place: number | undefined): Promise<ReadTab> {
    let sheet: Sheet | undefined;
    const onSheet = (found: Sheet) => {
      sheet = translateSheet(found, { languages, wanted: new Set() });
    };
    const onTabs = (found: Tab[]) => {
      tabs = found;
    };
    try {
      const table = await readTable(source, {
        sheet: place,
        baseDir,
        limits,
        languages,
        through,
        onSheet,
        onTabs,
        keepsOrigin: true,
      });
      return { columns: columnsOf(sheet, table), table };
    } catch (error) {
      if (!(error instanceof DeckleError) || !tabs.length) throw error;
      return { columns: columnsOf(sheet, undefined), error };
    }
  }

  const first = await read(1);
  // A link may name its tab.
  if (content?.sheet !== undefined) return [await read(undefined)];
  if (!tabs.length) return [first];
  const all: ReadTab[] = [];
  let place = 0;
  for (const { name, hidden } of tabs)
    all.push(hidden ? { name, hidden, columns: [] } : { name, ...(++place === 1 ? first : await read(place)) });
  return all;
}
