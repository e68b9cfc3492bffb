import { resolve } from 'node:path';
import { resolveLimits, type Warning } from '@deckle/core';
import { type Column, type GridRow, plainValue, type Sheet } from './cells.ts';
import { headerKey, setOwn } from './header-keys.ts';
import { leaveOutBlanks } from './leave-out-rows.ts';
import { loadSheet } from './load-sheet.ts';
import { checkOptions, type Reading, type ReadRowsOptions } from './options.ts';
import { chooseRich, isNamed } from './rich/choose-rich.ts';
import { markupOf } from './rich/markup.ts';
import { type Applied, applySchema, checkFaults } from './schema/apply-schema.ts';
import { describeRow } from './schema/describe-schema.ts';
import { shapeRecords } from './shape-records.ts';
import { locateSource, type Source } from './source/locate-source.ts';
import { translateSheet } from './translate-sheet.ts';
import { isLoading, warnOfCells } from './warnings/warn-of-cells.ts';
import { warnOfTotals } from './warnings/warn-of-totals.ts';

export interface TableRow {
  /** What the schema gave; without one, the same as `cells` but for `richText`, or an array's own row. */
  values: Record<string, unknown>;
  /** Every column under its camelCase key, unconverted, whether or not the schema has it. */
  cells: Record<string, unknown>;
  /** As the spreadsheet shows it; from 1 for JSON, YAML and arrays. */
  number: number;
  /** The headers under which it is blank in the table's language, so that it has the base's text. */
  untranslated?: string[];
}

/** What a table was made of, and the means to read other rows in the same way. */
export interface Origin {
  data: string | URL | readonly unknown[];
  baseDir: string;
  sheet: Sheet;
  reading: Reading;
  /** It warns of nothing. */
  tabulate(sheet: Sheet, language?: string): Promise<Table>;
}

export interface Table {
  rows: TableRow[];
  /** The keys of `cells`, in the source's order. */
  columns: string[];
  /** The file and tab, as messages name them. */
  label: string;
  warnings: Warning[];
  /** How many rows `skipRow` left out, if it was given. */
  skipped?: number;
  /** With `languages`: the same rows in one of them. The source is not read again. */
  translate?(language: string): Promise<Table>;
  /** Of a translation: whether any column is in its language, and the headers that only other languages have. */
  hasLanguage?: boolean;
  lacking?: string[];
  /** With `keepsOrigin`. */
  origin?: Origin;
}

interface ReadTableOptions extends ReadRowsOptions, Pick<Reading, 'countColumn' | 'onTabs' | 'languages'> {
  /** Stands between the reader and its source, so that several readings can share one load. */
  through?: (source: Source) => Source;
  /** Sees a file's rows before they are checked. */
  onSheet?: (sheet: Sheet) => void;
  /** For an editor. It holds the whole sheet in memory. */
  keepsOrigin?: boolean;
  /** Leaves a row out before it is checked. It gets what would be the row's `cells`. */
  skipRow?: (cells: TableRow['cells']) => boolean;
}

/** Reads a source, or checks an array, and keeps what a deck needs to know of each row. */
export async function readTable(
  source: string | URL | readonly unknown[],
  { skipRow, countColumn, through, onSheet, onTabs, languages, keepsOrigin, ...options }: ReadTableOptions = {},
): Promise<Table> {
  checkOptions(options);
  const { schema, baseDir = '.', limits, onWarning, ...choices } = options;
  const shape = schema && describeRow(schema);
  const warnings: Warning[] = [];
  let isUnfinished = false;
  const start: Reading = {
    ...choices,
    shape,
    countColumn,
    onTabs,
    languages,
    label: 'data',
    limits: resolveLimits(limits),
    wanted: new Set(shape?.fields.map((field) => headerKey(field.key))),
    warn(message, code = 'data') {
      const warning = { code, message, path: '' };
      warnings.push(warning);
      onWarning?.(warning);
    },
  };

  /** The base language, with the means to read the others. */
  async function tabulateAll(sheet: Sheet, reading: Reading, given?: readonly unknown[]): Promise<Table> {
    const ofSource = [...warnings];
    const table = await tabulate(sheet, reading, given);
    if (keepsOrigin) {
      const again: Origin['tabulate'] = (other, language) =>
        tabulate(other, { ...reading, warn() {} }, undefined, language);
      table.origin = { data: source, baseDir: resolve(baseDir), sheet, reading, tabulate: again };
    }
    if (!languages) return table;
    async function translate(language: string): Promise<Table> {
      const own = [...ofSource];
      const warn: Reading['warn'] = (message, code = 'data') => void own.push({ code, message, path: '' });
      return { ...(await tabulate(sheet, { ...reading, warn }, given, language)), warnings: own };
    }
    return { ...table, translate };
  }

  async function tabulate(
    source: Sheet,
    reading: Reading,
    given?: readonly unknown[],
    language?: string,
  ): Promise<Table> {
    const whole = translateSheet(source, reading, language);
    const plain = skipRow && new Map(whole.rows.map((row) => [row, plainRow(row, whole)]));
    const sheet = plain ? { ...whole, rows: whole.rows.filter((row) => !skipRow(plain.get(row) ?? {})) } : whole;
    const asked = chooseRich(sheet, reading);
    const found = shape ? await applySchema(sheet, shape, asked, reading) : takeAsText(sheet, asked, reading);
    const isCount = (column: Column) => countColumn !== undefined && isNamed(column, countColumn);
    if (sheet.kind === 'grid') {
      const read = sheet.columns.filter((column) => found.read.includes(column) || isCount(column));
      warnOfCells({ ...sheet, rows: found.rows }, read, found.rich, reading);
      warnOfTotals(whole, found.rows, reading);
      isUnfinished = found.rows.some(({ cells }) => read.some(({ index }) => isLoading(cells[index], reading)));
    }
    // A language has copies of its own only where they differ.
    const needsText = (column: Column) => !isCount(column) && found.read.some(({ index }) => index === column.index);
    const own = (row: GridRow) =>
      whole.rows === source.rows ? given?.[row.number - 1] : given && recordOf(row, whole);
    const rows = found.rows.map((row, place): TableRow => {
      const cells = plain?.get(row) ?? plainRow(row, sheet);
      const values = found.values[place] ?? (shape ? undefined : own(row));
      const untranslated = whole.gaps.get(row.number)?.flatMap((column) => (needsText(column) && column.heading) || []);
      return {
        values: (values ?? cells) as TableRow['values'],
        cells,
        number: row.number,
        ...(untranslated && { untranslated }),
      };
    });
    const table: Table = { rows, columns: sheet.columns.map((column) => column.key), label: sheet.label, warnings };
    if (language) {
      table.hasLanguage = whole.hasLanguage;
      table.lacking = whole.lacking.filter(needsText).map(({ header }) => header);
    }
    return skipRow ? { ...table, skipped: whole.rows.length - sheet.rows.length } : table;
  }

  if (Array.isArray(source)) return tabulateAll(shapeRecords(source, start), start, source);
  const located = locateSource(source, resolve(baseDir));
  const { label, file } = located;
  const reading = { ...start, label, isDownload: !file };
  const { sheet, keep } = await loadSheet(through?.(located) ?? located, reading);
  onSheet?.(sheet);
  const table = await tabulateAll(sheet, reading);
  if (!isUnfinished) await keep();
  return table;
}

/** Without a schema. It gives `values` only where they differ from the plain cells. */
function takeAsText(sheet: Sheet, rich: Column[], reading: Reading): Applied {
  checkFaults(sheet);
  const { rows } = leaveOutBlanks(sheet, sheet.columns, reading);
  const values = (rich.length ? rows : []).map((row) => {
    const marked = plainRow(row, sheet);
    for (const { index, key } of rich) setOwn(marked, key, markupOf(row.cells[index]));
    return marked;
  });
  return { rows, values, read: sheet.columns, rich };
}

/** An array's own row, once it is translated. Its keys stay as they were written. */
const recordOf = (row: GridRow, sheet: Sheet) =>
  plainRow(row, { ...sheet, columns: sheet.columns.map((column) => ({ ...column, key: column.header })) });

function plainRow({ cells }: GridRow, { columns, kind }: Sheet): Record<string, unknown> {
  const row = {};
  for (const { index, key } of columns)
    if (kind === 'grid' || cells[index] !== undefined) setOwn(row, key, plainValue(cells[index], kind));
  return row;
}
