import { resolve } from 'node:path';
import { resolveLimits, type Warning } from '@deckle/core';
import { type GridRow, plainValue, type Sheet } from './cells.ts';
import { headerKey, setOwn } from './header-keys.ts';
import { leaveOutBlanks } from './leave-out-rows.ts';
import { checkOptions, type Reading, type ReadRowsOptions } from './options.ts';
import { parseSheet } from './parse-sheet.ts';
import { applySchema, checkFaults } from './schema/apply-schema.ts';
import { describeRow } from './schema/describe-schema.ts';
import { shapeRecords } from './shape-records.ts';
import { locateSource } from './source/locate-source.ts';

export interface TableRow {
  /** What the schema gave; without one, the same as `cells`, or an array's own row. */
  values: Record<string, unknown>;
  /** Every column under its camelCase key, unconverted, whether or not the schema has it. */
  cells: Record<string, unknown>;
  /** As the spreadsheet shows it; from 1 for JSON, YAML and arrays. */
  number: number;
}

export interface Table {
  rows: TableRow[];
  /** The keys of `cells`, in the source's order. */
  columns: string[];
  /** The file and tab, as messages name them. */
  label: string;
  /** The absolute path of a local file. */
  file?: string;
  warnings: Warning[];
  /** How many rows `skipRow` left out, if it was given. */
  skipped?: number;
}

interface ReadTableOptions extends ReadRowsOptions {
  /** Leaves a row out before it is checked. It gets what would be the row's `cells`. */
  skipRow?: (cells: TableRow['cells']) => boolean;
}

/** Reads a source, or checks an array, and keeps what a deck needs to know of each row. */
export async function readTable(
  source: string | URL | readonly unknown[],
  { skipRow, ...options }: ReadTableOptions = {},
): Promise<Table> {
  checkOptions(options);
  const { schema, baseDir = '.', limits, onWarning, ...choices } = options;
  const shape = schema && describeRow(schema);
  const warnings: Warning[] = [];
  const reading: Reading = {
    ...choices,
    label: 'data',
    limits: resolveLimits(limits),
    wanted: new Set(shape?.fields.map((field) => headerKey(field.key))),
    warn(message, code = 'data') {
      const warning = { code, message, path: '' };
      warnings.push(warning);
      onWarning?.(warning);
    },
  };

  async function tabulate(whole: Sheet, given?: readonly unknown[]): Promise<Table> {
    const sheet = skipRow ? { ...whole, rows: whole.rows.filter((row) => !skipRow(plainRow(row, whole))) } : whole;
    if (!shape) checkFaults(sheet);
    const read = shape ? await applySchema(sheet, shape, reading) : leaveOutBlanks(sheet, sheet.columns, reading);
    const rows = read.rows.map((row, place) => {
      const cells = plainRow(row, sheet);
      const values = 'values' in read ? read.values[place] : given?.[row.number - 1];
      return { values: (values ?? cells) as TableRow['values'], cells, number: row.number };
    });
    const table = { rows, columns: sheet.columns.map((column) => column.key), label: sheet.label, warnings };
    return skipRow ? { ...table, skipped: whole.rows.length - sheet.rows.length } : table;
  }

  if (Array.isArray(source)) return tabulate(shapeRecords(source, reading), source);
  const { label, file, load } = locateSource(source, resolve(baseDir));
  const content = await load({ ...reading, label });
  const table = await tabulate(await parseSheet(content, { ...reading, label, sheet: reading.sheet ?? content.sheet }));
  await content.keep?.();
  return file ? { ...table, file } : table;
}

function plainRow({ cells }: GridRow, { columns, kind }: Sheet): Record<string, unknown> {
  const row = {};
  for (const { index, key } of columns)
    if (kind === 'grid' || cells[index] !== undefined) setOwn(row, key, plainValue(cells[index], kind));
  return row;
}
