import { readFile } from 'node:fs/promises';
import { DeckleError, messageOf, show } from '@deckle/core';
import { type Cell, type GridRow, type Sheet, textCell } from '../cells.ts';
import { checkWritable } from '../edit/check-writable.ts';
import { editRows, type Pause } from '../edit/edit-rows.ts';
import type { CellValue, Edited, EditSource, RowEdit, Writability } from '../edit/edits.ts';
import { openFile } from '../edit/open-file.ts';
import type { Origin, TableRow } from '../read-table.ts';
import { nameFormat } from '../source/name-format.ts';
import { describeColumns, type FormColumn, formText } from './describe-columns.ts';

/** The texts of a row's inputs, by the keys of their columns. */
export type Texts = Record<string, string>;

/** Why a row will not do. `column` is a key, if one is to blame. */
export interface Fault {
  column?: string;
  message: string;
}

const textIn = (texts: Texts, key: string) => (Object.hasOwn(texts, key) ? (texts[key] as string) : '');

/** A sheet as a form shows it: texts in inputs, which can be tried against the schema and then written back. */
export class RowForm {
  readonly columns: FormColumn[];
  readonly #origin: Origin;
  readonly #rows: Map<number, GridRow>;

  private constructor(origin: Origin, columns: FormColumn[]) {
    this.#origin = origin;
    this.columns = columns;
    this.#rows = new Map(origin.sheet.rows.map((row) => [row.number, row]));
  }

  static async of(origin: Origin): Promise<RowForm> {
    return new RowForm(origin, await describeColumns(origin.sheet, origin.reading));
  }

  get numbers(): number[] {
    return [...this.#rows.keys()];
  }

  /** Its translations are columns like any other here. */
  get #source(): EditSource {
    const { data, baseDir, reading } = this.#origin;
    return { ...reading, data, baseDir, schema: reading.shape?.schema as EditSource['schema'], languages: undefined };
  }

  /** In the order of `columns`. */
  listTexts(number: number): string[] {
    const cells = this.#rows.get(number)?.cells ?? [];
    return this.columns.map((column) => formText(cells[column.index], column));
  }

  textsOf(number: number): Texts | undefined {
    const texts = this.#rows.has(number) && this.listTexts(number);
    return texts ? Object.fromEntries(this.columns.map(({ key }, place) => [key, texts[place] as string])) : undefined;
  }

  checkWritable(): Promise<Writability> {
    return checkWritable(this.#source);
  }

  /** The form of a text file as it is now, or as it would be with other bytes. */
  async reopen(
    file: string,
    { bytes: given, pause }: { bytes?: Buffer; pause?: Pause } = {},
  ): Promise<{ form: RowForm; bytes: Buffer }> {
    const bytes = given ?? (await readFile(file));
    await pause?.();
    const { sheet } = await openFile({ bytes, format: nameFormat(file) }, { ...this.#origin.reading, warn() {} });
    await pause?.();
    const columns = await describeColumns(sheet, this.#origin.reading);
    // A column keeps its input, so that its texts can be compared with those from before.
    const kept = columns.map((column) => ({ ...column, input: this.#columnOf(column.key)?.input ?? column.input }));
    return { form: new RowForm({ ...this.#origin, sheet }, kept), bytes };
  }

  /** What is written for a text: in JSON and YAML a number is one, and a switch is spelled as its column is. */
  valueOf(key: string, text: string): CellValue {
    const { input = 'text', field } = this.#columnOf(key) ?? {};
    const word = text.trim();
    if (input === 'switch' && /^(yes|no)$/.test(word)) return word === 'yes';
    if (this.#origin.sheet.kind === 'grid') return text;
    if (!word) return input === 'text' && !field?.optional ? '' : null;
    const isNumber = input === 'number' || field?.types.some((type) => type._zod.values?.has(Number(word)));
    return isNumber && String(Number(word)) === word && Number.isFinite(Number(word)) ? Number(word) : text;
  }

  edit(bytes: Uint8Array, edits: RowEdit[], pause?: Pause): Promise<Edited> {
    return editRows(bytes, this.#source, edits, pause);
  }

  /** Reads a row with other texts, as the deck would in a language. It gives no row for one that the deck passes over. */
  async tryRow(number: number, texts: Texts, language?: string): Promise<{ row?: TableRow; faults: Fault[] }> {
    const { sheet, tabulate } = this.#origin;
    const columns = this.columns.filter(({ isAbsent, key }) => !isAbsent || textIn(texts, key));
    const draft: GridRow = { number, cells: [] };
    for (const column of columns) draft.cells[column.index] = this.#cellOf(number, column, textIn(texts, column.key));
    const read = async (rows: Sheet['rows']) => {
      const table = await tabulate({ ...sheet, columns, rows }, language);
      const row = table.rows.find((row) => row.number === number);
      return {
        row,
        faults:
          row || table.skipped ? [] : [{ message: 'A blank row makes no card. Fill in a cell, or delete the card.' }],
      };
    };
    try {
      return await read([draft]).catch((error) => {
        // Only the other rows tell whether 1,500 is more than 2.
        if (!messageOf(error).includes('decimal mark')) throw error;
        return read([...sheet.rows.filter((row) => row.number !== number), draft]);
      });
    } catch (error) {
      if (!(error instanceof DeckleError)) throw error;
      return { faults: this.#faultsIn(error.message, number) };
    }
  }

  #columnOf(key: string): FormColumn | undefined {
    return this.columns.find((column) => column.key === key);
  }

  #cellOf(number: number, column: FormColumn, text: string): Cell | undefined {
    const own = this.#rows.get(number)?.cells[column.index];
    if (column.input === 'data' || formText(own, column) === text) return own;
    if (this.#origin.sheet.kind === 'grid') return textCell(text);
    const value = this.valueOf(column.key, text);
    return typeof value === 'string' ? value : value === null ? undefined : { text: String(value), value };
  }

  /** Takes apart the message of `listProblems`. */
  #faultsIn(message: string, number: number): Fault[] {
    const [first = '', ...more] = message.split('\n  ');
    return (more.length ? more : [first.replace(`${this.#origin.sheet.label}: `, '')]).map((line) => {
      const startOf = ({ header }: FormColumn) => `row ${number}, column ${show(header)}`;
      const column = this.columns.find((column) => line.startsWith(startOf(column)));
      if (!column) return { message: line.replace(`row ${number}: `, '') };
      const rest = line.slice(startOf(column).length).replace(/^[^:]*: /, '');
      return { column: column.key, message: /^\p{Ll}/u.test(rest) ? `It ${rest}` : rest };
    });
  }
}
