import { countFilled, type GridRow, textOf } from './cells.ts';

const HEADER_WORD =
  /^(?:name|title|text|prompt|question|answer|word|cost|type|kind|rule|effect|description|qty|quantity|count|copies|id|image|art|rarity|value|front|back|flavou?r|nom|nombre|nome|titel|titre|texte|texto|kosten)s?$/i;
const VERSION = /^(?:(?:v|ver|version|rev|draft)\.? ?\d[\d.]*|draft|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4})$/i;

const textsOf = (row: GridRow) => row.cells.map(textOf).filter(Boolean);

export const isNumeral = (text: string): boolean => /^[-+]?[\d.,]+$/.test(text);

/** Whether the words of the row at `place` show it to be a title, and those of the next a header. */
export function isTitle(rows: GridRow[], place: number): boolean {
  const [row, next, ...cards] = rows.slice(place);
  if (!row || !next || !cards.length || countFilled(next) < countFilled(row)) return false;
  const [above, below] = [textsOf(row), textsOf(next)];
  if (below.some(isNumeral) || above.some((text) => text.split(/[\s_-]+/).some((word) => HEADER_WORD.test(word))))
    return false;
  const headsNumbers = next.cells.some((cell, index) => {
    const column = cards.map(({ cells }) => textOf(cells[index])).filter(Boolean);
    return textOf(cell).length > 1 && column.length > 0 && column.every(isNumeral);
  });
  const known = below.filter((text) => HEADER_WORD.test(text)).length;
  // One sign is not enough: a first card may cost "Free", or be called "Question".
  const signs = known + Number(headsNumbers) + Number(above.some((text) => VERSION.test(text)));
  return signs >= 2 || (known === 1 && below.length === 1);
}

/** Whether a row reads as one sentence that was cut at its commas. */
export function isSentence(row: GridRow): boolean {
  const [start = '', ...rest] = textsOf(row);
  if ([start, ...rest].some((text) => HEADER_WORD.test(text))) return false;
  return (/^\p{Lu}/u.test(start) && rest.some((text) => /^\p{Ll}/u.test(text))) || /[.!]$/.test(rest.at(-1) ?? '');
}
