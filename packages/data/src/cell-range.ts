import { show } from '@deckle/core';
import { type Area, columnIndex, countFilled, type GridRow } from './cells.ts';
import type { Reading } from './options.ts';

/** Reads `A1:C9`, `A2:C`, `A:C` or `2:9`. */
export function parseRange(text: string): Area | undefined {
  const [whole, left, top, right, bottom] =
    /^([A-Z]{0,3})(\d*):([A-Z]{0,3})(\d*)$/i.exec(text.replaceAll('$', '')) ?? [];
  if (!whole || !(left || top) || !(right || bottom)) return undefined;
  const rows = [Number(top || 1), Number(bottom || Infinity)];
  const columns = [left ? columnIndex(left) : 0, right ? columnIndex(right) : Infinity];
  return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
}

/** Blanks what is outside a link's range, so that rows and columns keep the names that the spreadsheet shows. */
export function applyRange(whole: GridRow[], { range, label, warn }: Reading): GridRow[] {
  if (!range) return whole;
  const { top, bottom, left, right } = range.bounds;
  const rows = whole
    .filter(({ number }) => number >= top && number <= bottom)
    .map(({ number, cells }) => ({
      number,
      cells: cells.slice(0, right + 1).map((cell, index) => (index < left ? undefined : cell)),
    }))
    .filter(countFilled);
  if (range.applies) return rows;

  const count = (all: GridRow[]) => all.reduce((sum, row) => sum + countFilled(row), 0);
  if (count(rows) < count(whole)) {
    const mend = `Take the range out of the link or, to read only those cells, put range=${range.text} before any # and leave out the sheet option.`;
    warn(`${label}: the link points at the range ${show(range.text)}, but the whole tab is read. ${mend}`);
  }
  return whole;
}
