import type { Sheet } from '../cells.ts';
import type { Reading } from '../options.ts';
import { translateSheet } from '../translate-sheet.ts';
import type { RowShape } from './describe-schema.ts';
import { isMisspelling, matchColumns } from './match-columns.ts';

/** Whether a sheet's headers are the schema's, are those but for a doubled or misspelt one, or are another table's. */
export function judgeFit(whole: Sheet, shape: RowShape, { languages, wanted }: Reading): 'fits' | 'slip' | 'other' {
  const sheet = translateSheet({ ...whole, rows: whole.rows.slice(0, 1) }, { languages, wanted });
  const { matches, problems } = matchColumns(sheet, shape, { warn() {} });
  const found = new Set(matches.flatMap(({ field, column }) => (column ? [field.key] : [])));
  if (shape.fields.length && !found.size) return 'other';
  const spare = sheet.columns.filter((column) => !matches.some((match) => match.column === column));
  const hasAll = (isThere: (key: string) => boolean) =>
    shape.variants.some(({ fields }) => fields.every(({ key, optional }) => optional || isThere(key)));
  if (!problems.length) return 'fits';
  return hasAll((key) => found.has(key) || spare.some(({ header }) => isMisspelling(header, key))) ? 'slip' : 'other';
}
