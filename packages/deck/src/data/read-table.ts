import { resolve } from 'node:path';
import { resolveLimits, type Warning } from '@deckle/renderer';
import { type GridRow, plainValue, type Sheet } from './cells.ts';
import { headerKey, setOwn } from './header-keys.ts';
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
}

/** Reads a source, or checks an array, and keeps what a deck needs to know of each row. */
export async function readTable(
  source: string | URL | readonly unknown[],
  options: ReadRowsOptions = {},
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

  async function tabulate(sheet: Sheet, given?: readonly unknown[]): Promise<Table> {
    if (!shape) checkFaults(sheet);
    const values = shape ? await applySchema(sheet, shape, reading) : given;
    const rows = sheet.rows.map((row, place) => {
      const cells = plainRow(row, sheet);
      return { values: (values?.[place] ?? cells) as TableRow['values'], cells, number: row.number };
    });
    return { rows, columns: sheet.columns.map((column) => column.key), label: sheet.label, warnings };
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
