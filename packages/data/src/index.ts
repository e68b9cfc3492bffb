// A spreadsheet becomes typed rows. No React, no Skia.

export type { CellValue, EditSource, RowEdit, Writability } from './edit/edits.ts';
export { checkWritable, editRows } from './edit/on-use.ts';
export { openForm } from './form/on-use.ts';
export type { RowForm } from './form/row-form.ts';
export { headerKey } from './header-keys.ts';
export type { ReadRowsOptions, RowSchema } from './options.ts';
export { readRows } from './read-rows.ts';
export { readTable, type Table, type TableRow } from './read-table.ts';
export { type ReadTab, readTabs, type TabColumn } from './read-tabs.ts';
export { withoutMarkup } from './rich/markup.ts';
export { findDecimalMarks, parseNumber } from './schema/parse-number.ts';
