// What kind of input each column of a sheet calls for: by the schema, or else by what the column holds.
import { type Cell, type Column, plainValue, type Sheet, textOf, toRich } from '../cells.ts';
import type { Reading } from '../options.ts';
import { convertCell, type Notation } from '../schema/convert-cell.ts';
import { takesText } from '../schema/convert-field.ts';
import { definitionOf, type Field } from '../schema/describe-schema.ts';
import { matchColumns } from '../schema/match-columns.ts';
import { runSchema } from '../schema/run-schema.ts';
import { findTranslations, translateSheet } from '../translate-sheet.ts';

export interface FormColumn extends Column {
  /** `data` is for lists and objects, which are shown but not edited. */
  input: 'text' | 'number' | 'switch' | 'choice' | 'data';
  /** For any input but `choice` they are only suggestions. */
  choices: string[];
  mayBeBlank: boolean;
  /** What the schema makes of a blank. */
  fallback?: string;
  /** Only the schema has it so far. */
  isAbsent?: boolean;
  isTranslation: boolean;
  field?: Field;
}

const PLAIN: Notation = { inferDecimal: () => undefined };

const spell = (value: unknown) => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value));
const isData = (cell: Cell | undefined) => typeof cell === 'object' && !cell.text && Object(cell.value) === cell.value;

/** A cell as its input shows it. A switch says `yes` or `no`, and a choice is spelled as the schema has it. */
export function formText(cell: Cell | undefined, { input, field }: FormColumn): string {
  if (cell === undefined) return '';
  const { text, value } = toRich(cell);
  if (isData(cell)) return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  if (input === 'switch' && typeof value === 'boolean') return spell(value);
  for (const type of text && (input === 'switch' || input === 'choice') ? ((field?.after ?? field)?.types ?? []) : []) {
    const read = convertCell(cell, text, type, PLAIN);
    if ('value' in read) return spell(read.value);
  }
  return text;
}

function inputOfField(field: Field): Pick<FormColumn, 'input' | 'choices'> {
  const { types } = field.after ?? field;
  const choices = [...new Set(types.flatMap((type) => [...(type._zod.values ?? [])].map(spell)))].filter(Boolean);
  const areAll = (...kinds: string[]) =>
    types.length > 0 && types.every((type) => kinds.includes(definitionOf(type).type));
  // A function of the user's may take more than the type after it does.
  if (field.after) return { input: 'text', choices };
  if (areAll('boolean')) return { input: 'switch', choices: [] };
  if (areAll('number', 'bigint')) return { input: 'number', choices };
  return { input: areAll('enum', 'literal') ? 'choice' : 'text', choices };
}

function inputOfCells(cells: Cell[], { kind }: Sheet): FormColumn['input'] {
  const areAll = (fits: (cell: Cell) => boolean) => cells.length > 0 && cells.every(fits);
  if (kind === 'grid') return areAll((cell) => /^-?(0|[1-9]\d*)$/.test(textOf(cell))) ? 'number' : 'text';
  if (areAll((cell) => typeof plainValue(cell, kind) === 'boolean')) return 'switch';
  return areAll((cell) => typeof plainValue(cell, kind) === 'number') ? 'number' : 'text';
}

/** The file's own columns, and after them the optional keys of the schema that it lacks. */
export async function describeColumns(sheet: Sheet, given: Reading): Promise<FormColumn[]> {
  const reading = { ...given, warn() {} };
  const matches = reading.shape ? matchColumns(translateSheet(sheet, reading), reading.shape, reading).matches : [];
  const stems = findTranslations(sheet, reading.languages);
  const fieldOf = (column: Column) =>
    (
      matches.find((match) => match.column?.key === column.key) ??
      matches.find((match) => match.column?.key === (stems.get(column) ?? column.key))
    )?.field;
  const end = sheet.rows.reduce(
    (most, { cells }) => Math.max(most, cells.length),
    (sheet.columns.at(-1)?.index ?? -1) + 1,
  );
  const absent = matches
    .filter(({ column, failed }) => !column && !failed)
    .map(({ field }, place) => ({ index: end + place, header: field.key, key: field.key, field, isAbsent: true }));
  return Promise.all(
    [...sheet.columns.map((column) => ({ ...column, field: fieldOf(column) })), ...absent].map(async (column) => {
      const { field, index } = column;
      const cells = sheet.rows.flatMap(({ cells }) =>
        textOf(cells[index]) || isData(cells[index]) ? (cells[index] as Cell) : [],
      );
      const found = field ? inputOfField(field) : { input: inputOfCells(cells, sheet), choices: [] };
      const { value } = field?.optional ? await runSchema(field.schema, undefined) : {};
      const isTranslation = sheet.columns.some((own) => own.index === index && stems.has(own));
      return {
        ...column,
        ...found,
        ...(cells.some(isData) && { input: 'data' as const }),
        isTranslation,
        mayBeBlank: !field || field.optional || field.nullable || takesText(field) || isTranslation,
        fallback: /string|number|boolean/.test(typeof value) ? spell(value) : undefined,
      };
    }),
  );
}
