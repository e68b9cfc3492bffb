import { DeckleError, type Warning } from '@deckle/core';
import type { core } from 'zod';
import { checkOptions, type ReadRowsOptions, type RowSchema } from './options.ts';
import { readTable } from './read-table.ts';

/**
 * Reads the rows of a CSV, TSV, XLSX, ODS, FODS, JSON or YAML file, converted to the types of `schema`.
 * `source` is a path, an http(s) URL or a Google Sheets link. One error lists every bad cell.
 */
export function readRows<Schema extends RowSchema>(
  source: string | URL,
  options: ReadRowsOptions<Schema> & { schema: Schema },
): Promise<core.output<Schema>[]>;
/** Reads a JSON or YAML file: values stay as they are, under camelCase keys. */
export function readRows(
  source: `${string}.${'json' | 'yaml' | 'yml'}`,
  options?: ReadRowsOptions<undefined>,
): Promise<Record<string, unknown>[]>;
/** Reads a spreadsheet: each cell is the trimmed text that its author sees, under its header in camelCase. */
export function readRows(source: string | URL, options?: ReadRowsOptions<undefined>): Promise<Record<string, string>[]>;
/** Reads rows with options that may or may not hold a schema. */
export function readRows(source: string | URL, options?: ReadRowsOptions): Promise<Record<string, unknown>[]>;
export async function readRows(source: string | URL, options?: ReadRowsOptions): Promise<unknown[]> {
  if (Array.isArray(source))
    throw new DeckleError('invalid-option', 'readRows takes a path or a URL, but was given an array. Use it as it is.');
  // `readTable` takes an option that is not public.
  if (options !== undefined) checkOptions(options);
  const { rows } = await readTable(source, { ...options, onWarning: options?.onWarning ?? emitWarning });
  return rows.map((row) => row.values);
}

/** Rows have no place to carry a warning, and a guess must not pass unseen. */
function emitWarning({ message, code }: Warning): void {
  process.emitWarning(message, { type: 'DeckleWarning', code });
}
