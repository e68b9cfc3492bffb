import {
  DeckleError,
  didYouMean,
  type Limits,
  limitError,
  type Notice,
  nameRow,
  show,
  type Warning,
} from '@deckle/core';
import { headerKey, type Table, type TableRow } from '@deckle/data';
import type { Deck } from '../define-deck.ts';

/** A row's value in a column, whatever the spelling of its header, and whether or not the schema has it. */
export function columnOf({ values, cells }: TableRow, column: string): unknown {
  const wanted = headerKey(column);
  for (const row of [values, cells]) for (const key of Object.keys(row)) if (headerKey(key) === wanted) return row[key];
  return undefined;
}

/** The sheet's keys, and those that a schema or the deck's `rows` gave. */
export function columnsOf({ columns, rows }: Table): string[] {
  const keys = new Set(columns);
  for (const { values } of rows) for (const key of Object.keys(values)) keys.add(key);
  return [...keys];
}

/** "2.0" is two, but "2.000" may be two thousand. */
const WHOLE = /^\d+([.,]00?)?$/;

function readerOf({ copies = 1 }: Deck, table: Table): (row: TableRow) => unknown {
  const { rows, columns, label } = table;
  if (typeof copies === 'function') return (row) => copies(row.values as never);
  if (typeof copies === 'number') return () => copies;
  const known = columnsOf(table);
  if (rows.length && !known.some((column) => headerKey(column) === headerKey(copies))) {
    const mend = didYouMean(copies, known) || ` Its columns are ${columns.join(', ')}.`;
    throw new DeckleError('deck', `copies names the column "${copies}", which ${label} does not have.${mend}`);
  }
  return (row) => columnOf(row, copies);
}

/** How many of each row's card. One error lists every count that is not a whole number. */
export function countCopies(deck: Deck, table: Table, limits: Limits, warnings: (Warning | Notice)[]): number[] {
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
    const count =
      typeof given === 'number' ? given : text === '' ? 1 : WHOLE.test(text) ? Number.parseInt(text, 10) : Number.NaN;
    const place = `${table.label}, ${nameRow(row.number)}${column}`;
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

const COPIES =
  /^(?:(?:n|no|num|number|card|print)(?:of)?)?(?:copies|qty|quantity)$|^(?:copy|card)count$|^(?:exemplare|exemplaires|kopien|copias|copie)$/;
/** These may as well be a number on the card, so they count only where no schema gives them to the template. */
const MAY_BE_COPIES = /^(?:count|anzahl|quantite|cantidad|quantita|aantal)$/;

/** A column that looks like a number of copies, in a deck that prints one of each. */
export function noticeUnusedCopies({ copies, schema }: Deck, { rows, columns, label }: Table): Notice[] {
  if (copies !== undefined) return [];
  const isInSchema = (key: string) =>
    schema && Object.keys(rows[0]?.values ?? {}).some((own) => headerKey(own) === headerKey(key));
  const column = columns.find((key) => {
    const name = key
      .normalize('NFD')
      .replace(/[^a-z]/gi, '')
      .toLowerCase();
    if (!COPIES.test(name) && !(MAY_BE_COPIES.test(name) && !isInSchema(key))) return false;
    const counts = rows.map(({ cells }) => String(cells[key] ?? '').trim() || '1').filter((text) => WHOLE.test(text));
    return counts.length > rows.length / 2 && counts.some((text) => Number.parseInt(text, 10) !== 1);
  });
  if (column === undefined) return [];
  const message = `The column ${show(column)} of ${label} looks like a number of copies, but the deck does not use it, so each card is printed once. Add copies: '${column}' to the deck, or copies: 1 if that is meant.`;
  return [{ code: 'unused-column', message, path: '' }];
}
