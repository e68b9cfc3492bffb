import type { Edited, EditSource, RowEdit, Writability } from './edits.ts';

/** The bytes of a CSV, TSV, JSON or YAML file after `edits`, with every other byte as it was. It touches no file. */
export async function editRows(bytes: Uint8Array, source: EditSource, edits: readonly RowEdit[]): Promise<Edited> {
  return (await import('./edit-rows.ts')).editRows(bytes, source, edits);
}

/** Whether `editRows` can write a source back, and if not, why. It reads the source, as a build would. */
export async function checkWritable(source: EditSource): Promise<Writability> {
  return (await import('./check-writable.ts')).checkWritable(source);
}
