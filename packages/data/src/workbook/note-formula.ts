import { type Cell, columnLetters, isLoadingText, textOf, toRich } from '../cells.ts';

const SUM = /^(?:of:)?=?(?:SUM\(|SUBTOTAL\(\d+[,;])(?:\[?\.?\$?([A-Z]+)\$?\d+:\.?\$?\1\$?\d+\]?|\w*\[[^.\]]+\])\)$/i;

/** Keeps the little that a later check needs to know of a cell's formula. */
export function noteFormula(cell: Cell, formula: string, index: number): Cell {
  if (isLoadingText(textOf(cell))) return { ...toRich(cell), formula: 'loading' };
  const sum = SUM.exec(formula);
  // A table's own row of totals names the column, in place of its cells.
  const isOwnColumn = sum && (sum[1] === undefined || sum[1].toUpperCase() === columnLetters(index));
  return isOwnColumn ? { ...toRich(cell), formula: 'sum' } : cell;
}
