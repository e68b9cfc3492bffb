import { DeckleError, show } from '@deckle/core';
import { applyRange } from './cell-range.ts';
import { columnLetters, countFilled, type GridRow, type Place, type Sheet, textOf } from './cells.ts';
import { checkCells, checkRows } from './check-size.ts';
import { findHeader } from './find-header.ts';
import { distinctKeys } from './header-keys.ts';
import { leaveOutDividers } from './leave-out-rows.ts';
import { listProblems, listSome } from './list-problems.ts';
import type { Reading } from './options.ts';
import { isNumeral } from './spot-title.ts';
import { warnOfSwallowed } from './text/warn-of-swallowed.ts';
import { fillMerges, type Merge } from './workbook/fill-merges.ts';

/** The filled rows of a text file or a tab. */
export interface Grid {
  rows: GridRow[];
  merges?: Merge[];
  pictures?: Place[];
  /** Set for a text file, where each row's `cells` has the length that its line gave it. */
  delimiter?: string;
  /** Most of a text file's delimiters have a space after them, as in prose. */
  spaced?: boolean;
}

/** Finds the header, and names the columns below it. */
export function shapeGrid(grid: Grid, reading: Reading): Sheet {
  const { merges = [], pictures, delimiter, spaced = false } = grid;
  const { label, range } = reading;
  const all = applyRange(grid.rows, reading);
  if (!all.length && range?.applies)
    throw new DeckleError('data', `${label} is empty in the range ${show(range.text)}. Mend the link's range.`);
  if (!all.length) throw new DeckleError('data', `${label} is empty. It needs a header row that names its columns.`);
  // Spreading sideways waits until the header is known, or a merged title would pass for one.
  fillMerges(all, merges, 'down', reading);
  let place = findHeader(all, spaced, reading);
  // In a header of two rows, the upper names groups and the lower names columns.
  const reachesBelow = ({ top, bottom }: Merge) =>
    top === all[place]?.number && bottom >= (all[place + 1]?.number ?? Infinity);
  if (reading.headerRow === undefined && merges.some(reachesBelow)) place++;
  const header = all[place] as GridRow;
  const rows = all.slice(place + 1);
  checkRows(rows.length, reading);
  const hint = reading.headerRow === undefined ? hintAtHeader(header, rows) : '';
  if (delimiter) checkRowLengths(header, rows, delimiter, label, hint);
  if (delimiter) warnOfSwallowed(rows, header.cells.length, delimiter, reading);
  checkHeaderCells(header, label);

  const named = header.cells.flatMap((cell, index) => (textOf(cell) ? [{ index, header: textOf(cell) }] : []));
  const keys = distinctKeys(named.map((column) => column.header));
  const columns = named.map((column, order) => ({ ...column, key: keys[order] as string }));
  checkCells(rows.length * columns.length, reading);
  warnOfUnnamed(header, rows, hint, reading);
  fillMerges(rows, merges, 'across', reading);
  const isFilled = (row: GridRow) => columns.some(({ index }) => row.cells[index] !== undefined);
  const kept = leaveOutDividers(rows.filter(isFilled), columns, merges, reading);
  return { label, kind: 'grid', columns, rows: kept, pictures };
}

/** Cells without a header may mean that a title was taken for it. */
function hintAtHeader(header: GridRow, [next, card]: GridRow[]): string {
  if (!next || !card || countFilled(next) <= countFilled(header)) return '';
  if (next.cells.some((cell) => isNumeral(textOf(cell)))) return '';
  return ` If row ${header.number} is a title, set headerRow: ${next.number}.`;
}

/** A delimiter that was meant as text moves every later cell to the wrong column. */
function checkRowLengths(header: GridRow, rows: GridRow[], delimiter: string, label: string, hint: string): void {
  const width = header.cells.length;
  const problems = rows.flatMap(({ number, cells }) => {
    const extra = cells.slice(width).find((cell) => cell !== undefined);
    if (extra === undefined) return [];
    const mend = `Put quotes around a cell that holds ${show(delimiter)}, or add a header.${number === rows[0]?.number ? hint : ''}`;
    return [`row ${number} has more cells than the header in row ${header.number}: ${show(textOf(extra))}. ${mend}`];
  });
  if (problems.length) throw listProblems(label, problems);
}

function checkHeaderCells({ number, cells }: GridRow, label: string): void {
  const problems = cells.flatMap((cell, index) =>
    typeof cell === 'object' && cell.fault ? [`row ${number}, column ${columnLetters(index)}: ${cell.fault}`] : [],
  );
  if (problems.length) throw listProblems(label, problems);
}

function warnOfUnnamed(header: GridRow, rows: GridRow[], hint: string, { label, warn }: Reading): void {
  const found = new Map<number, string>();
  for (const { number, cells } of rows)
    cells.forEach((cell, index) => {
      if (cell !== undefined && !textOf(header.cells[index]) && !found.has(index))
        found.set(index, `column ${columnLetters(index)} (${show(textOf(cell))} in row ${number})`);
    });
  if (!found.size) return;
  const list = listSome([...found.values()]);
  warn(
    `${label}: row ${header.number} has no header for ${list}. Such cells are left out; add a header to read them.${hint}`,
  );
}
