import { DeckleError, didYouMean, type Limits, limitError, show, type Warning } from '@deckle/core';
import { headerKey, type Table, type TableRow } from '@deckle/data';
import type { Deck } from '../define-deck.ts';

/** A row's value in a column, whatever the spelling of its header, and whether or not the schema has it. */
export function columnOf({ values, cells }: TableRow, column: string): unknown {
  const wanted = headerKey(column);
  const find = (row: object) => Object.entries(row).find(([key]) => headerKey(key) === wanted);
  return (find(values) ?? find(cells))?.[1];
}

function readerOf({ copies = 1 }: Deck, { rows, columns, label }: Table): (row: TableRow) => unknown {
  if (typeof copies === 'function') return (row) => copies(row.values as never);
  if (typeof copies === 'number') return () => copies;
  const known = [...columns, ...Object.keys(rows[0]?.values ?? {})];
  if (rows.length && !known.some((column) => headerKey(column) === headerKey(copies))) {
    const mend = didYouMean(copies, known) || ` Its columns are ${columns.join(', ')}.`;
    throw new DeckleError('deck', `copies names the column "${copies}", which ${label} does not have.${mend}`);
  }
  return (row) => columnOf(row, copies);
}

/** How many of each row's card. One error lists every count that is not a whole number. */
export function countCopies(deck: Deck, table: Table, limits: Limits, warnings: Warning[]): number[] {
  const read = readerOf(deck, table);
  const column = typeof deck.copies === 'string' ? `, column "${deck.copies}"` : '';
  const problems: string[] = [];
  const values = table.rows.map(read);
  if (typeof deck.copies === 'function' && values.length && values.every((value) => value === undefined)) {
    const message = `The copies function gives undefined for every row of ${table.label}, so each card has 1 copy. Check that the schema has its column, or name the column instead.`;
    warnings.push({ code: 'data', path: '', message });
  }
  const counts = table.rows.map((row, index) => {
    const given = values[index] ?? '';
    const text = String(given).trim();
    // "2.0" is two, but "2.000" may be two thousand.
    const count =
      typeof given === 'number'
        ? given
        : text === ''
          ? 1
          : /^\d+([.,]00?)?$/.test(text)
            ? Number.parseInt(text, 10)
            : Number.NaN;
    const place = `${table.label}, row ${row.number}${column}`;
    if (count > limits.copies) throw limitError('copies', limits, `${place} asks for ${count} copies`);
    if (!Number.isInteger(count) || count < 0) problems.push(`${place}: ${show(given)}`);
    return count;
  });
  if (!problems.length) return counts;
  throw new DeckleError(
    'data',
    `A card's copies must be a whole number from 0, or blank for 1. Mend these:\n  ${problems.join('\n  ')}`,
  );
}
