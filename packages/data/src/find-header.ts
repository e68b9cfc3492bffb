import { DeckleError } from '@deckle/core';
import { countFilled, type GridRow, textOf } from './cells.ts';
import { HEADER_SEARCH } from './check-size.ts';
import { camelKey, headerKey } from './header-keys.ts';
import type { Reading } from './options.ts';
import { isNumeral, isSentence, isTitle } from './spot-title.ts';

interface Choice {
  place: number;
  /** Another row could as well be the header. */
  doubtful?: boolean;
}

/** The header's place among the filled rows, of which there is at least one. `spaced` is as in `Grid`. */
export function findHeader(rows: GridRow[], spaced: boolean, reading: Reading): number {
  const { headerRow, label, wanted } = reading;
  if (headerRow !== undefined) {
    const place = rows.findIndex((row) => row.number === headerRow);
    if (place >= 0) return place;
    throw new DeckleError('data', `${label}: headerRow is ${headerRow}, but that row is blank. Give the header's row.`);
  }
  const top = rows.slice(0, HEADER_SEARCH);
  const { place, doubtful } = chooseByWords(top, chooseByShape(top, spaced));
  const matches = top.map((row) => countWanted(row.cells.map(textOf), wanted));
  const most = Math.max(...matches);
  if (most > 0) return matches[place] === most ? place : matches.indexOf(most);
  if (doubtful) {
    const mend = "Set headerRow to the header's row number to settle it.";
    reading.warn(`${label}: it is not clear which row is the header; row ${rows[place]?.number} was taken. ${mend}`);
  }
  return place;
}

/** How many of the schema's keys these texts would match as headers. */
export function countWanted(texts: string[], wanted: ReadonlySet<string>): number {
  if (!wanted.size) return 0;
  const found = texts.flatMap((text) => [text, camelKey(text)].map(headerKey).find((key) => wanted.has(key)) ?? []);
  return new Set(found).size;
}

/** A title may be as wide as the table, and then only its words tell. */
function chooseByWords(rows: GridRow[], choice: Choice): Choice {
  return isTitle(rows, choice.place) ? { place: choice.place + 1, doubtful: true } : choice;
}

function chooseByShape(rows: GridRow[], spaced: boolean): Choice {
  const widths = rows.map(countFilled);
  const width = (place: number) => widths[place] ?? 0;
  const gapAbove = (place: number) => (rows[place]?.number ?? 0) - (rows[place - 1]?.number ?? Infinity) > 1;
  const numbers = (place: number) => rows[place]?.cells.filter((cell) => isNumeral(textOf(cell))).length;

  const first = widths.findIndex((count) => count > 1);
  // In a single column, only a lone blank row below the first hints at a title.
  if (first < 0) return { place: 0, doubtful: rows.length > 2 && gapAbove(1) && !gapAbove(2) };
  if (first > 0 && !gapAbove(first)) {
    // Lone cells above are a title, unless they are one column with a stray note beside it.
    const below = widths.slice(first + 1);
    const isTable = below.filter((count) => count > 1).length * 2 >= Math.max(below.length, 1);
    if (!isTable || numbers(first) === width(first)) return { place: 0, doubtful: true };
    // Or they are one column of sentences, some of which have commas.
    if (spaced && rows[0]?.cells.length === 1) {
      if (isSentence(rows[first] as GridRow)) return { place: 0, doubtful: true };
      if (rows.slice(first).some(({ cells }) => cells.length === 1)) return { place: first, doubtful: true };
    }
  }
  // A title may have a few cells, such as a name and a date, and so may a row of group names.
  for (let next = first + 1; next < Math.min(first + 6, rows.length - 1); next++) {
    const above = Math.max(...widths.slice(0, next));
    if (width(next) <= above) continue;
    const spansAll = width(next) === Math.max(...widths);
    if (spansAll && !numbers(next) && (gapAbove(next) || (next === first + 1 && width(next) >= above * 2)))
      return { place: next, doubtful: true };
    break;
  }
  return { place: first, doubtful: first > 0 && (Boolean(numbers(first)) || (first > 3 && !gapAbove(first))) };
}
