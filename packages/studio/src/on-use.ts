// A command that only wants the words of a report loads no server.
import type { runPreview as preview } from './preview/run-preview.ts';
import type { runTable as table } from './table/run-table.ts';

export const runPreview: typeof preview = async (...given) =>
  (await import('./preview/run-preview.ts')).runPreview(...given);
export const runTable: typeof table = async (...given) => (await import('./table/run-table.ts')).runTable(...given);
