import { show } from '@deckle/core';
import { columnLetters, type GridRow } from '../cells.ts';
import { listSome } from '../list-problems.ts';
import type { Reading } from '../options.ts';

/** A stray quote, closed by another some rows on, is valid CSV: only the shape of the cell's lines gives it away. */
export function warnOfSwallowed(rows: GridRow[], width: number, delimiter: string, { label, warn }: Reading): void {
  const found: string[] = [];
  for (const { number, cells } of rows)
    cells.forEach((cell, index) => {
      if (typeof cell !== 'string' || !cell.includes('\n') || !cell.includes(delimiter)) return;
      const lines = cell.split('\n').filter(Boolean);
      if (areRows(lines, index, width, delimiter))
        found.push(`row ${number}, column ${columnLetters(index)} (${show(lines[1])})`);
    });
  if (!found.length) return;
  const mend = `If a stray quote opens the cell, remove it; if the lines are its text, put a space after each ${show(delimiter)}.`;
  warn(`${label}: lines within a cell look like whole rows, in ${listSome(found)}. ${mend}`);
}

function areRows(lines: string[], index: number, width: number, delimiter: string): boolean {
  // Prose has a space after its commas, and a number has digits around its own.
  const split = lines.map((line) => line.split(delimiter));
  const [first = 0, ...middle] = split.map((parts) => parts.filter((part, at) => !at || part[0] !== ' ').length);
  const last = middle.pop();
  const hasBareMark = split.some((parts) =>
    parts.some((part, at) => at && /^\S/.test(part) && !(/^\d/.test(part) && /\d$/.test(parts[at - 1] ?? ''))),
  );
  if (width < 2 || !hasBareMark) return false;
  const whole = middle.filter((count) => count === width).length;
  // The first line ends the cell's own row, and the last runs up to the closing quote.
  if (first === width - index && last === index + 1 && whole * 2 >= middle.length) return true;
  return whole >= 2 && whole === middle.length && first === width - index;
}
