import { show } from '@deckle/core';
import {
  type Cell,
  columnIndex,
  errorCell,
  type GridRow,
  type Place,
  textCell,
  textOf,
  toRich,
  uncomputedCell,
} from '../cells.ts';
import { checkRowsSoFar } from '../check-size.ts';
import type { Reading } from '../options.ts';
import { joinRuns, keepStyled } from '../rich/runs.ts';
import type { Grid } from '../shape-grid.ts';
import type { Merge } from './fill-merges.ts';
import { noteFormula } from './note-formula.ts';
import type { Zip } from './open-zip.ts';
import type { NumberCell } from './read-xlsx-formats.ts';
import { readXlsxPictures } from './read-xlsx-pictures.ts';
import { gatherText, unescapeText, type XlsxText } from './read-xlsx-strings.ts';
import type { XlsxStyles } from './read-xlsx-styles.ts';
import { type Attributes, passOverDamage, walkXml } from './walk-xml.ts';

interface Book {
  strings: XlsxText[];
  styles: XlsxStyles;
  numberCell: NumberCell;
  /** The file asks for its formulas to be computed when it is opened. */
  recomputes: boolean;
}

export async function readXlsxTab(zip: Zip, part: string, book: Book, reading: Reading): Promise<Grid> {
  const rows: GridRow[] = [];
  const merges: Merge[] = [];
  const pictures = (await readXlsxPictures(zip, part).catch(passOverDamage)) ?? ([] as Place[]);
  const inline = gatherText(book.styles.palette);
  const formulas = { all: 0, zero: 0 };
  // A formula that was filled down is written once, in its first cell.
  const shared = new Map<string, string>();
  let row: GridRow = { number: 0, cells: [] };
  let [index, within, stored] = [-1, '', ''];
  let formula: string | undefined;
  let sharedId: string | undefined;
  let cell: Attributes = {};

  function open(name: string, attributes: Attributes): void {
    within = name;
    if (name === 'c') {
      [cell, stored, formula] = [attributes, '', undefined];
      index = attributes.r ? parseAddress(attributes.r).index : index + 1;
    } else if (name === 'row') {
      row = { number: Number(attributes.r) || row.number + 1, cells: [] };
      index = -1;
    } else if (name === 'f') [formula, sharedId] = ['', attributes.si];
    else if (name === 'mergeCell') {
      const [from, to] = (attributes.ref ?? '').split(':').map(parseAddress);
      if (from && to) merges.push({ top: from.number, left: from.index, bottom: to.number, right: to.index });
    } else inline.open(name, attributes);
  }

  function text(piece: string): void {
    if (within === 'v') stored += piece;
    else if (within === 'f') formula += piece;
    else inline.text(piece);
  }

  function closeCell(): void {
    const own = inline.take();
    if (formula && sharedId) shared.set(sharedId, formula);
    if (formula === '' && sharedId) formula = shared.get(sharedId) ?? '';
    if (isPicture(cell, stored, formula)) return void pictures.push({ number: row.number, index });
    if (formula !== undefined) formulas.all++;
    if (formula !== undefined && stored === '0') formulas.zero++;
    const isUncomputed = formula !== undefined && !stored && !own.length && cell.t !== 'str' && cell.t !== 'inlineStr';
    const found = isUncomputed ? uncomputedCell() : toStyledCell(own, stored, cell, book);
    if (found !== undefined) row.cells[index] = formula === undefined ? found : noteFormula(found, formula, index);
  }

  function close(name: string): void {
    within = '';
    if (name === 'c') closeCell();
    else if (name !== 'row') inline.close(name);
    else if (row.cells.length) checkRowsSoFar(rows.push(row), reading);
  }

  await walkXml(zip, part, { open, text, close });
  // Programs that cannot compute store 0 for each formula.
  if (book.recomputes && formulas.all && formulas.zero === formulas.all)
    reading.warn(
      `${reading.label}: every formula is stored as 0, and may never have been computed. Open the file in a spreadsheet program and save it.`,
    );
  return { rows: rows.sort((a, b) => a.number - b.number), merges, pictures };
}

/** Excel stores a picture in a cell as an error with metadata. Other programs have a function for it. */
function isPicture({ t: type, vm }: Attributes, stored: string, formula = ''): boolean {
  if (type === 'e' && vm !== undefined && stored === '#VALUE!') return true;
  return /\b(?:IMAGE|DISPIMG)\(/i.test(formula) && (!stored || stored.startsWith('=DISPIMG'));
}

/** A cell's own text counts before its stored value. */
function toStyledCell(own: XlsxText, stored: string, attributes: Attributes, book: Book): Cell | undefined {
  const isShared = !own.length && attributes.t === 's' && stored.trim();
  const text = isShared ? book.strings[Number(stored)] : own;
  if (text === undefined) throw new Error(`the text of cell ${attributes.r} is missing`);
  const isText = isShared || own.length;
  const cell = isText ? textCell(typeof text === 'string' ? text : joinRuns(text)) : toCell(stored, attributes, book);
  if (cell === undefined) return undefined;
  const font = book.styles.fonts[Number(attributes.s ?? 0)] ?? {};
  const pieces = isText && typeof text !== 'string' ? text : [{ text: textOf(cell) }];
  const runs = keepStyled(
    pieces.map((piece) => ({ text: piece.text, style: piece.style ?? font })),
    font,
    book.styles.usualColor,
  );
  return runs ? { ...toRich(cell), runs } : cell;
}

function toCell(stored: string, { t: type = 'n', s: style = '0' }: Attributes, book: Book): Cell | undefined {
  if (!stored.trim()) return undefined;
  if (type === 'str' || type === 'inlineStr') return textCell(unescapeText(stored));
  if (type === 'e') return errorCell(stored);
  if (type === 'b') return /1|true/i.test(stored) ? { text: 'TRUE', value: true } : { text: 'FALSE', value: false };
  const value = type === 'd' ? parseIsoDate(stored.trim()) : Number(stored);
  return Number.isFinite(Number(value)) ? book.numberCell(value, Number(style)) : textCell(unescapeText(stored));
}

/** A time without a date is a part of a day. */
function parseIsoDate(text: string): Date | number {
  const time = /^T?(\d\d:[\d:.]+)Z?$/.exec(text)?.[1];
  if (time) return Date.parse(`1970-01-01T${time}Z`) / 86_400_000;
  return new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
}

function parseAddress(address: string): Place {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters) throw new Error(`${show(address)} is not a cell's address`);
  return { index: columnIndex(letters), number: Number(digits) };
}
