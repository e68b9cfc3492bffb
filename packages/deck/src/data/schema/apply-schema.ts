import { show } from '@deckle/renderer';
import { type Cell, type GridRow, plainValue, type Sheet } from '../cells.ts';
import { setOwn } from '../header-keys.ts';
import { listProblems } from '../list-problems.ts';
import type { Reading } from '../options.ts';
import type { Notation } from './convert-cell.ts';
import { convertField } from './convert-field.ts';
import type { RowShape } from './describe-schema.ts';
import { inferNotation } from './infer-notation.ts';
import { type Match, matchColumns, nameColumn } from './match-columns.ts';

/** Without a schema every column is in use, so a spreadsheet error in any of them counts. */
export function checkFaults(sheet: Sheet): void {
  const problems: string[] = [];
  for (const { number, cells } of sheet.rows)
    for (const column of sheet.columns) {
      const cell = cells[column.index];
      if (typeof cell === 'object' && cell.fault)
        problems.push(`row ${number}, ${nameColumn(column, sheet)}: ${cell.fault}`);
    }
  if (problems.length) throw listProblems(sheet.label, problems);
}

/** Converts and checks every row, and raises one error for all that is wrong. */
export async function applySchema(sheet: Sheet, shape: RowShape, reading: Reading): Promise<unknown[]> {
  const { matches, problems } = matchColumns(sheet, shape, reading);
  const notations = inferNotation(sheet, matches, reading.decimal);
  const values: unknown[] = [];
  for (const row of sheet.rows) values.push(await checkRow(row, { sheet, shape, matches, notations, problems }));
  if (problems.length) throw listProblems(sheet.label, problems);
  return values;
}

interface Job {
  sheet: Sheet;
  shape: RowShape;
  matches: Match[];
  /** One for each match. */
  notations: Notation[];
  problems: string[];
}

async function checkRow(row: GridRow, { sheet, shape, matches, notations, problems }: Job): Promise<unknown> {
  // Without a prototype, an absent `constructor` column is absent.
  const input: Record<string, unknown> = Object.create(null);
  const found = new Map<Match, string>();
  const general: string[] = [];
  const cellOf = ({ column }: Match) => column && row.cells[column.index];

  for (const [place, match] of matches.entries()) {
    if (match.failed) continue;
    const converted = convertField(cellOf(match), match.field, sheet.kind, notations[place] as Notation);
    const conversion = converted instanceof Promise ? await converted : converted;
    if ('problem' in conversion) found.set(match, conversion.problem);
    else if (conversion.value !== undefined) input[match.field.key] = conversion.value;
  }

  const result = await shape.schema['~standard'].validate(input);
  for (const { path = [], message } of result.issues ?? []) {
    const match = matches.find(({ field }) => field.key === path[0]);
    if (!match) general.push(`row ${row.number}: ${message}`);
    else if (!match.failed && !found.has(match)) {
      const inner = path.length > 1 ? ` at ${path.slice(1).map(String).join('.')}` : '';
      found.set(match, explain(cellOf(match), input[match.field.key], inner, message, sheet));
    }
  }

  // zod passes over a key named __proto__, so that one is checked on its own.
  const proto = matches.find(({ field }) => field.key === '__proto__');
  if (proto && !proto.failed && !found.has(proto)) {
    const given = input[proto.field.key];
    const own = await proto.field.schema['~standard'].validate(given);
    if (own.issues) found.set(proto, explain(cellOf(proto), given, '', own.issues[0]?.message ?? '', sheet));
    else if (!result.issues && own.value !== undefined) setOwn(result.value as typeof input, '__proto__', own.value);
  }

  if (found.size)
    for (const match of matches.filter((each) => found.has(each))) {
      const column = match.column ? nameColumn(match.column, sheet) : show(match.field.key);
      problems.push(`row ${row.number}, ${column}: ${found.get(match)}`);
    }
  problems.push(...general);
  return result.issues ? undefined : result.value;
}

function explain(cell: Cell | undefined, given: unknown, inner: string, message: string, { kind }: Sheet): string {
  if (given === undefined && message.startsWith('Invalid'))
    return 'is blank. Fill it in, or give it .optional() or .default(…) in the schema.';
  const value = plainValue(cell, kind);
  const hint = /expected (?:array|object).*received string/.test(message)
    ? ' Read it with z.string().transform(…).'
    : '';
  return `${show(value ?? '')} does not fit the schema${inner} (${message}).${hint}`;
}
