import type { Run } from './rich/runs.ts';

/** A cell that holds more than its text. */
export interface RichCell {
  /** What its author sees. */
  text: string;
  /** What the file stores: a number, a boolean, a date, or any value from JSON, YAML or an array. */
  value?: unknown;
  /** The number format that could not be applied, so that `text` is the bare value. */
  unshown?: string;
  /** Why the cell cannot be used, as the end of a sentence with its mend. */
  fault?: string;
  /** Its text by styles, if any of them is not plain. */
  runs?: Run[];
  /** Its formula sums its own column, or was still being computed. */
  formula?: 'sum' | 'loading';
}

/** A blank cell of a spreadsheet is `undefined`, never `''`. */
export type Cell = string | RichCell;

export interface GridRow {
  /** As the spreadsheet shows it. */
  number: number;
  /** By column; may have holes. */
  cells: (Cell | undefined)[];
}

/** A cell's row, as the spreadsheet numbers it, and its column, from 0. */
export interface Place {
  number: number;
  index: number;
}

/** Row numbers from 1 and column indexes from 0, both ends included. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Column {
  /** Its place in a row's `cells`. */
  index: number;
  header: string;
  /** What the sheet calls it, where it is a translation that stands in for `header`. */
  heading?: string;
  /** The header in camelCase, numbered if it is doubled. */
  key: string;
}

/** Rows under their headers, before any schema. */
export interface Sheet {
  /** The file and tab, as messages name them. */
  label: string;
  /** Cells of a `grid` are text first; `records` (JSON, YAML, arrays) are values first. */
  kind: 'grid' | 'records';
  columns: Column[];
  rows: GridRow[];
  /** Points to the other tabs, if this one was taken only because it is the first. */
  otherTabs?: string;
  /** Several of those have the schema's columns. */
  othersFit?: boolean;
  pictures?: Place[];
}

// A CSV export keeps only an error's text, in the language of the program that wrote it.
const ERROR_TEXT =
  /^(?:#[¡¿]?(?:REF|DIV\/0|NULL|NUM|VALUE|ERROR|SPILL|CALC|BEZUG|WERT|ZAHL|VALEUR|NOMBRE|VALOR|RIF|VALORE|VERW|WAARDE)!|#¿?(?:NAME|NOM|NOMBRE|NOME|NAAM)\?|#N\/[ADB]|#NV|Err:5\d\d)$/;

/** What Google Sheets shows, and exports, until a formula has its value. */
const LOADING_TEXT =
  /^(?:Loading|Wird geladen|Chargement(?: en cours)?|Cargando|Carregando|Caricamento(?: in corso)?)\.\.\.$/;

export const isLoadingText = (text: string): boolean => LOADING_TEXT.test(text);

/** Also true of the speck that a subtraction may leave. */
export const isNought = (value: number): boolean => Math.abs(value) < 1e-9;

export const toRich = (cell: Cell): RichCell => (typeof cell === 'object' ? cell : { text: cell });

export function errorCell(text: string): RichCell {
  return { text, fault: `holds the spreadsheet error ${text}. Mend its formula.` };
}

export function uncomputedCell(): RichCell {
  return {
    text: '',
    fault: 'has a formula that was never computed. Open the file in a spreadsheet program and save it.',
  };
}

export function tidyText(text: string): string {
  const trimmed = text.trim();
  return trimmed.includes('\r') ? trimmed.replace(/\r\n?/g, '\n') : trimmed;
}

export function textCell(raw: string): Cell | undefined {
  const text = tidyText(raw);
  if (!text) return undefined;
  return ERROR_TEXT.test(text) ? errorCell(text) : text;
}

/** Spreadsheets keep 15 digits, so that 0.1 + 0.2 is 0.3 to their users. */
export function roundAsSpreadsheet(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

/** A cell as it is given without a schema. */
export function plainValue(cell: Cell | undefined, kind: Sheet['kind']): unknown {
  if (kind === 'grid') return textOf(cell);
  return typeof cell === 'object' ? cell.value : cell;
}

export function countFilled(row: GridRow): number {
  return row.cells.reduce((count, cell) => (cell === undefined ? count : count + 1), 0);
}

/** A gives 0, and aa gives 26. */
export function columnIndex(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + (letters.charCodeAt(at) & 31);
  return column - 1;
}

/** 0 gives A, and 26 gives AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
