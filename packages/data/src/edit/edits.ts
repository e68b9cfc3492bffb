import type { ReadRowsOptions } from '../options.ts';

/** A number or a boolean is spelled as its column spells them. `null` clears the cell. */
export type CellValue = string | number | boolean | null;

/**
 * A `row` is a number as messages show it, before any edit of the same call. A column is named by its key, by its header
 * or by the schema's key for it. One that only the schema has is added.
 */
export type RowEdit =
  | { kind: 'set'; row: number; column: string; value: CellValue }
  /** By default below the last card. */
  | { kind: 'add'; after?: number; cells: Record<string, CellValue> }
  /** The copy goes right below, with `cells` changed. */
  | { kind: 'duplicate'; row: number; cells?: Record<string, CellValue> }
  | { kind: 'remove'; row: number }
  /** Adds a column unless it is there. In JSON and YAML it shows only once one of its cells is set. */
  | { kind: 'column'; header: string };

/** Where rows come from and how they are read. A deck is one. */
export interface EditSource
  extends Pick<ReadRowsOptions, 'schema' | 'sheet' | 'headerRow' | 'encoding' | 'decimal' | 'limits' | 'baseDir'> {
  data: string | URL | readonly unknown[];
  languages?: readonly string[];
  /** The one of `languages` whose column a key stands for. Default: the first. */
  language?: string;
}

export interface Edited {
  bytes: Buffer;
  /** For each edit, the number that its row, or its new row, has now. */
  rows: (number | undefined)[];
}

export type Writability =
  | { isWritable: true; file: string }
  | {
      isWritable: false;
      kind: 'workbook' | 'link' | 'code';
      /** Whole sentences, with what to do instead. */
      reason: string;
      file?: string;
      /** Where to go for a cell: `Spells!C7` in a tab, `C7` in a text file, or `row 7, "cost"` in a list. */
      addressOf(row: number, column: string): string;
    };
