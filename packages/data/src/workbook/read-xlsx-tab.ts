import { show } from '@deckle/core';
import { type Cell, columnLetters, errorCell, type GridRow, textCell, uncomputedCell } from '../cells.ts';
import { checkRowsSoFar } from '../check-size.ts';
import type { Reading } from '../options.ts';
import type { Grid } from '../shape-grid.ts';
import type { Merge } from './fill-merges.ts';
import type { Zip } from './open-zip.ts';
import type { NumberCell } from './read-xlsx-formats.ts';
import { gatherText } from './read-xlsx-strings.ts';
import { type Attributes, walkXml } from './walk-xml.ts';

interface Book {
  strings: string[];
  numberCell: NumberCell;
  /** The file asks for its formulas to be computed when it is opened. */
  recomputes: boolean;
}

export async function readXlsxTab(zip: Zip, part: string, book: Book, reading: Reading): Promise<Grid> {
  const rows: GridRow[] = [];
  const merges: Merge[] = [];
  const runs = gatherText();
  const unshown = new Map<string, string>();
  const formulas = { all: 0, zero: 0 };
  let row: GridRow = { number: 0, cells: [] };
  let [index, hasFormula] = [-1, false];
  let cell: Attributes = {};

  function open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      cell = attributes;
      hasFormula = false;
      index = attributes.r ? parseAddress(attributes.r).index : index + 1;
      runs.take();
    } else if (name === 'row') {
      row = { number: Number(attributes.r) || row.number + 1, cells: [] };
      index = -1;
    } else if (name === 'f') hasFormula = true;
    else if (name === 'mergeCell') {
      const [from, to] = (attributes.ref ?? '').split(':').map(parseAddress);
      if (from && to) merges.push({ top: from.number, left: from.index, bottom: to.number, right: to.index });
    } else runs.open(name);
  }

  function closeCell(): void {
    const stored = runs.take();
    if (hasFormula) formulas.all++;
    if (hasFormula && stored === '0') formulas.zero++;
    const found =
      hasFormula && !stored && cell.t !== 'str' && cell.t !== 'inlineStr'
        ? uncomputedCell()
        : toCell(stored, cell, book);
    if (found === undefined) return;
    row.cells[index] = found;
    if (typeof found === 'object' && found.unshown && !unshown.has(found.unshown))
      unshown.set(found.unshown, `${columnLetters(index)}${row.number}`);
  }

  function close(name: string): void {
    if (name === 'c') closeCell();
    else if (name !== 'row') runs.close(name);
    else if (row.cells.length) checkRowsSoFar(rows.push(row), reading);
  }

  await walkXml(zip, part, { open, text: runs.text, close });
  const { label, warn } = reading;
  for (const [code, address] of unshown)
    warn(
      `${label}: the number format ${show(code)} in ${address} is not supported, so its text is the bare value. Use a simpler one.`,
    );
  // Programs that cannot compute store 0 for each formula.
  if (book.recomputes && formulas.all && formulas.zero === formulas.all)
    warn(
      `${label}: every formula is stored as 0, and may never have been computed. Open the file in a spreadsheet program and save it.`,
    );
  return { rows: rows.sort((a, b) => a.number - b.number), merges };
}

function toCell(
  stored: string,
  { t: type = 'n', s: style = '0', r: address }: Attributes,
  book: Book,
): Cell | undefined {
  if (!stored.trim()) return undefined;
  if (type === 'str' || type === 'inlineStr') return textCell(stored);
  if (type === 'e') return errorCell(stored);
  if (type === 'b') return /1|true/i.test(stored) ? { text: 'TRUE', value: true } : { text: 'FALSE', value: false };
  if (type === 's') {
    const text = book.strings[Number(stored)];
    if (text === undefined) throw new Error(`the text of cell ${address} is missing`);
    return textCell(text);
  }
  const value = type === 'd' ? new Date(/T[\d:.]+$/.test(stored) ? `${stored}Z` : stored) : Number(stored);
  return Number.isFinite(Number(value)) ? book.numberCell(value, Number(style)) : textCell(stored);
}

function parseAddress(address: string): { index: number; number: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters) throw new Error(`${show(address)} is not a cell's address`);
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + (letters.charCodeAt(at) & 31);
  return { index: column - 1, number: Number(digits) };
}
