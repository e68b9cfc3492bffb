// What runs in a browser, and the server behind it.
export { runPreview } from './preview/run-preview.ts';
export { runTable, type TableOptions } from './table/run-table.ts';
