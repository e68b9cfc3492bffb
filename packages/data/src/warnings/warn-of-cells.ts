import { show } from '@deckle/core';
import { type Cell, type Column, columnLetters, isLoadingText, type Sheet, textOf } from '../cells.ts';
import { listSome } from '../list-problems.ts';
import type { Reading } from '../options.ts';
import type { Run } from '../rich/runs.ts';

/** The endings of 1st, 2e, 3º and their like, which read the same on the line. */
const ORDINAL = /^(?:st|nd|rd|th|d|e|er|re|ère|ème|eme|nde|de|ste|te|o|a|º|ª)s?(?![\p{L}\p{N}])/iu;

/** Warns of what the `read` columns show in the spreadsheet and a card would not. The `rich` ones keep their styles. */
export function warnOfCells(sheet: Sheet, read: Column[], rich: Column[], reading: Reading): void {
  const [styled, loading, unshown] = [[] as string[], [] as string[], new Map<string, string>()];
  for (const { number, cells } of sheet.rows)
    for (const column of read) {
      const cell = cells[column.index];
      if (isLoading(cell, reading)) loading.push(addressOf(column.index, number));
      if (typeof cell !== 'object') continue;
      if (cell.unshown && !unshown.has(cell.unshown)) unshown.set(cell.unshown, addressOf(column.index, number));
      const lost = cell.runs && !rich.includes(column) && describeLoss(cell.runs);
      if (lost) styled.push(`${addressOf(column.index, number)} (${show(cell.text)}, where ${lost})`);
    }
  const numbers = new Set(sheet.pictures?.length ? sheet.rows.map((row) => row.number) : []);
  const pictures = (sheet.pictures ?? [])
    .filter(({ number, index }) => numbers.has(number) && read.some((column) => column.index === index))
    .map(({ number, index }) => addressOf(index, number));

  const warn = (problem: string, places: string[], mend: string) => {
    if (places.length) reading.warn(`${sheet.label}: ${problem} ${listSome([...new Set(places)])}. ${mend}`);
  };
  for (const [code, address] of unshown)
    reading.warn(
      `${sheet.label}: the number format ${show(code)} in ${address} is not supported, so its text is the bare value. Use a simpler one.`,
    );
  warn(
    'styles are dropped, which changes the sense of',
    styled,
    'Retype such a cell, or read its column as text with the richText option.',
  );
  warn(
    'a picture cannot be read, and there is one in',
    pictures,
    "Save it as a file and put the file's name in the cell, or leave its column out of the schema.",
  );
  warn(
    'a formula had not been computed yet, and gives "Loading..." in',
    loading,
    'Wait until the sheet shows its value, and try again. If that is the text of a card, end it in the one character "…".',
  );
}

/** In a file that is at hand only a formula counts, as a card may well say "Loading...". */
export function isLoading(cell: Cell | undefined, { isDownload }: Reading): boolean {
  return isDownload ? isLoadingText(textOf(cell)) : typeof cell === 'object' && cell.formula === 'loading';
}

const addressOf = (index: number, number: number) => `${columnLetters(index)}${number}`;

/** Why plain text would say something else than these runs, if it would. */
function describeLoss(runs: Run[]): string | undefined {
  const struck = runs.find(({ text, style }) => style.strike && text.trim());
  if (struck) return `${show(struck.text.trim())} is struck out`;
  const shifted = runs.find(({ text, style: { script } }, place) => {
    const before = runs[place - 1];
    if (!script || !before || before.style.script === script) return false;
    const last = before.text.slice(-1);
    // H2O and CO2 are still understood, but not 102 for ten squared.
    if (script === 'sub') return /\d/.test(last) && /^\d/.test(text);
    if (/\d/.test(last)) return /^[-−+(]?[\p{L}\p{N}]/u.test(text) && !ORDINAL.test(text);
    return /[\p{L})]/u.test(last) && /^[-−]?\d/.test(text);
  });
  return shifted && `${show(shifted.text.trim())} is a ${shifted.style.script === 'sup' ? 'superscript' : 'subscript'}`;
}
