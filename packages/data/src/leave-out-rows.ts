import { show } from '@deckle/core';
import { type Cell, type Column, columnLetters, type GridRow, type Sheet, textOf } from './cells.ts';
import { headerKey } from './header-keys.ts';
import { listSome } from './list-problems.ts';
import type { Reading } from './options.ts';
import type { Merge } from './workbook/fill-merges.ts';

// In capitals, as spreadsheets write them: a card may well say "False".
const UNTICKED = /^(?:FALSE|FALSCH|FAUX|FALSO|ONWAAR|☐)$/;
const TICKED = /^(?:TRUE|WAHR|VRAI|VERDADERO|VERDADEIRO|VERO|WAAR|☑)$/;

type Slot = Cell | undefined;

const storedIn = (cell: Slot) => (typeof cell === 'object' ? cell.value : undefined);
const isFaulty = (cell: Slot) => typeof cell === 'object' && cell.fault !== undefined;
const isUnticked = (cell: Slot) => storedIn(cell) === false || UNTICKED.test(textOf(cell));
const isTicked = (cell: Slot) => storedIn(cell) === true || TICKED.test(textOf(cell));
const isZero = (cell: Slot) => storedIn(cell) === 0 || /^\p{Sc}?0(?:[.,]0+)?\s?[%\p{Sc}]?$/u.test(textOf(cell));

/** Leaves out rows with nothing in the columns that are `read`, and warns of those that hold something elsewhere. */
export function leaveOutBlanks(sheet: Sheet, read: Column[], { warn }: Reading): Sheet {
  const [lead] = read;
  if (sheet.kind !== 'grid' || !lead) return sheet;
  const isCheckbox = ({ index }: Column) =>
    sheet.rows.every(({ cells }) => cells[index] === undefined || isUnticked(cells[index]) || isTicked(cells[index]));
  const others = read.filter((column) => !isCheckbox(column));
  // Where there are only checkboxes, an unticked one is the card.
  const telling = others.length ? others : read;
  const boxes = others.length ? read.filter((column) => !others.includes(column)) : [];
  const holds = ({ cells }: GridRow, counts: (cell: Slot) => boolean) =>
    telling.some(({ index }) => cells[index] !== undefined && counts(cells[index])) ||
    boxes.some(({ index }) => isTicked(cells[index]));

  // Zeros are formulas filled down only below the last card, in rows that lack what every card starts with.
  const last = sheet.rows.findLastIndex((row) => holds(row, (cell) => !isZero(cell)));
  const isLed = ({ cells }: GridRow) => cells[(telling[0] ?? lead).index] !== undefined;
  const allLed = last >= 0 && sheet.rows.every((row, place) => place > last || isLed(row) || !holds(row, () => true));

  const lost: string[] = [];
  const rows = sheet.rows.filter((row, place) => {
    if (allLed && place > last ? isLed(row) : holds(row, () => true)) return true;
    const found = sheet.columns.find(({ index }) => {
      const cell = row.cells[index];
      return textOf(cell) && !isUnticked(cell) && !isZero(cell) && !isFaulty(cell);
    });
    if (found)
      lost.push(`row ${row.number} (${show(textOf(row.cells[found.index]))} in column ${columnLetters(found.index)})`);
    return false;
  });
  if (lost.length) {
    const mend = 'Fill in or clear such a row, or add its column to the schema.';
    warn(`${sheet.label}: left out as blank in every column that the schema reads: ${listSome(lost)}. ${mend}`);
  }
  return { ...sheet, rows };
}

/** Leaves out what parts a table into sections: its header again and, with a warning, a banner merged across it. */
export function leaveOutDividers(rows: GridRow[], columns: Column[], merges: Merge[], reading: Reading): GridRow[] {
  const [first, last] = [columns[0], columns.at(-1)];
  if (!first || !last) return rows;
  // A banner may stop short of a few columns of notes.
  const reach = columns[Math.max(2, Math.floor(columns.length / 2))] ?? last;
  const wide = merges.filter(({ left, right }) => first !== last && left <= first.index && right >= reach.index);
  const spans = new Map(wide.map((merge) => [merge.top, merge]));
  const keys = columns.map(({ header }) => headerKey(header));

  function repeatsHeader({ cells, number }: GridRow, place: number): boolean {
    // In a list of words, one may be the header's: only a blank row above tells them apart.
    if (first === last && number - (rows[place - 1]?.number ?? number) < 2) return false;
    let same = 0;
    for (const [order, { index }] of columns.entries()) {
      if (cells[index] === undefined || isUnticked(cells[index])) continue;
      if (headerKey(textOf(cells[index])) !== keys[order]) return false;
      same++;
    }
    return same * 2 > columns.length;
  }

  const banners: string[] = [];
  const kept = rows.filter((row, place) => {
    const span = spans.get(row.number);
    if (!span || columns.some(({ index }) => index > span.right && row.cells[index] !== undefined))
      return !repeatsHeader(row, place);
    const text = textOf(row.cells[span.left]);
    if (text) banners.push(`row ${row.number} (${show(text)})`);
    return false;
  });
  if (banners.length) {
    const mend = 'Delete such a row, or unmerge it if it is a card.';
    reading.warn(`${reading.label}: left out as a banner merged across the table: ${listSome(banners)}. ${mend}`);
  }
  return kept;
}
