import { limitError } from '@deckle/core';
import type { Reading } from './options.ts';

/** About what a cell takes in a workbook's XML. */
const CELL_BYTES = 25;

/** Fewer cells than this do no harm, however low the limit on bytes is set. */
const HARMLESS_CELLS = 1e6;

export function checkBytes(bytes: number, { label, limits }: Reading): void {
  if (bytes > limits.bytes)
    throw limitError('bytes', limits, `${label} holds at least ${bytes.toLocaleString('en-US')} bytes, unpacked`);
}

/** Repeats, merges and short rows let a small file stand for very many cells. */
export function checkCells(cells: number, reading: Reading): void {
  if (cells > HARMLESS_CELLS) checkBytes(cells * CELL_BYTES, reading);
}

export function checkRows(rows: number, { label, limits }: Reading): void {
  if (rows > limits.rows) throw limitError('rows', limits, `${label} has too many filled rows`);
}

/** How many filled rows are searched for the header. */
export const HEADER_SEARCH = 50;

/** Stops a reader early, while it is not yet known how many of the rows are title and header. */
export function checkRowsSoFar(rows: number, reading: Reading): void {
  checkRows(rows - (reading.headerRow ?? HEADER_SEARCH), reading);
}
