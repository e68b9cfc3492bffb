import type { Origin } from '../read-table.ts';
import type { RowForm } from './row-form.ts';

/** The form of a table that was read with `keepsOrigin`. */
export async function openForm(origin: Origin): Promise<RowForm> {
  return (await import('./row-form.ts')).RowForm.of(origin);
}
