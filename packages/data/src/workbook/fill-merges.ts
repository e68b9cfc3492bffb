import type { Area, GridRow } from '../cells.ts';
import { checkCells } from '../check-size.ts';
import type { Reading } from '../options.ts';

export type Merge = Area;

/** Gives a merged cell's value to the cells that it covers. A row with nothing of its own stays absent. */
export function fillMerges(rows: GridRow[], merges: Merge[], direction: 'down' | 'across', reading: Reading): void {
  let filled = 0;
  for (const { top, bottom, left, right } of merges) {
    const first = firstPlaceFrom(rows, top);
    const cell = rows[first]?.number === top ? rows[first]?.cells[left] : undefined;
    const last = direction === 'down' ? left : right;
    for (let place = first; place < rows.length && (rows[place] as GridRow).number <= bottom; place++) {
      filled += last - left + 1;
      checkCells(filled, reading);
      for (let index = left; index <= last; index++) (rows[place] as GridRow).cells[index] = cell;
    }
  }
}

function firstPlaceFrom(rows: GridRow[], number: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle] as GridRow).number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}
