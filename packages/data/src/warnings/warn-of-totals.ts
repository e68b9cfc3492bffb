import { show } from '@deckle/core';
import { type Cell, type Column, type GridRow, type Sheet, textOf } from '../cells.ts';
import { listSome } from '../list-problems.ts';
import type { Reading } from '../options.ts';
import { parseNumber } from '../schema/parse-number.ts';

const TOTAL =
  'totals?|totale|totaal|totalt|totaux|sum|summe|summa|somme|somma|suma|soma|gesamt(?:summe|zahl)?|insgesamt';
const OTHER_TOTAL = 'zwischensumme|razem|celkem|yhteensä|összesen|итого|всего|合計|合计|总计|합계|σ|∑';
const COUNTED = 'cards?|copies|count|cost|qty|quantity|deck|général|general';
const LABEL = new RegExp(
  `^(?:(?:grand |sub[- ]?|sous-|(?:${COUNTED}) )?(?:${TOTAL})(?: (?:of )?(?:${COUNTED}))?|${OTHER_TOTAL}) ?[:=]?$`,
  'iu',
);

export const MOVE_TOTALS = 'Move the totals to another tab, or delete them.';

/** The first reading of a number will do, as a column has one notation. */
function numberIn(cell: Cell | undefined): number | undefined {
  if (typeof cell === 'object' && typeof cell.value === 'number') return cell.value;
  const readings = /\d/.test(textOf(cell)) ? parseNumber(textOf(cell)) : {};
  return readings['.'] ?? readings[','];
}

const isLabel = (cell: Cell | undefined) => textOf(cell).length < 30 && LABEL.test(textOf(cell));
const isSum = (cell: Cell | undefined) => typeof cell === 'object' && cell.formula === 'sum';
const isWord = (cell: Cell | undefined) => /[\p{L}∑]/u.test(textOf(cell)) && numberIn(cell) === undefined;

/** Warns of rows that sum up the `whole` sheet, or a section of it, and are among those `kept` as cards. */
export function warnOfTotals(whole: Sheet, kept: GridRow[], { warn }: Reading): void {
  const found = findTotals(whole).filter((row) => kept.includes(row));
  if (!found.length) return;
  const places = found.map(({ number, cells }) => {
    const label = cells.find(isWord);
    return `row ${number}${label ? ` (${show(textOf(label))})` : ''}`;
  });
  warn(`${whole.label}: a row of totals is read as a card: ${listSome(places)}. ${MOVE_TOTALS}`);
}

/** A card may be called "Total", or cost as much as all before it, so it takes two signs. */
export function findTotals({ rows, columns }: Sheet): GridRow[] {
  const cellsOf = (row: GridRow) => columns.map(({ index }) => row.cells[index]);
  const last = rows.at(-1);
  // A label that is merged over some columns is in each of them.
  const wordsOf = (row: GridRow) => new Set(cellsOf(row).filter(isWord).map(textOf)).size;
  const isMarked = (row: GridRow) => row.cells.some((cell) => isLabel(cell) || isSum(cell));
  const suspects = new Set(rows.filter((row) => (isMarked(row) ? wordsOf(row) < 2 : row === last && !wordsOf(row))));
  if (!suspects.size) return [];

  const cards = rows.filter((row) => !suspects.has(row));
  const worded = columns.filter(({ index }) => cards.length > 1 && cards.every((row) => isWord(row.cells[index])));
  const lacksWords = (row: GridRow) => worded.some(({ index }) => row.cells[index] === undefined);
  const summing = new Set(columns.flatMap((column) => findSums(rows, column, suspects)));
  return [...suspects].filter((row) => {
    const isLabelledLast = row === last && cellsOf(row).some(isLabel) && cellsOf(row).some((cell) => numberIn(cell));
    const signs = [summing.has(row), lacksWords(row) && (isLabelledLast || summing.has(row)), isMarked(row)];
    return signs.filter(Boolean).length > 1;
  });
}

/** The suspects whose number in a column is the sum of all the cards', or of those since the last suspect. */
function findSums(rows: GridRow[], { index }: Column, suspects: Set<GridRow>): GridRow[] {
  let [all, section] = [0, 0];
  const sections = new Map<GridRow, number>();
  for (const row of rows) {
    if (suspects.has(row)) sections.set(row, section);
    const value = suspects.has(row) ? 0 : (numberIn(row.cells[index]) ?? 0);
    all += value;
    section = suspects.has(row) ? 0 : section + value;
  }
  return [...sections].flatMap(([row, above]) => {
    const value = numberIn(row.cells[index]);
    return value && [all, above].some((sum) => Math.abs(sum - value) < 1e-6) ? [row] : [];
  });
}
