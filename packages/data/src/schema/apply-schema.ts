import { lazy, messageOf, show } from '@deckle/core';
import { type Cell, type Column, type GridRow, plainValue, type Sheet, textOf } from '../cells.ts';
import { setOwn } from '../header-keys.ts';
import { leaveOutBlanks } from '../leave-out-rows.ts';
import { listProblems } from '../list-problems.ts';
import type { Reading } from '../options.ts';
import { markupOf } from '../rich/markup.ts';
import { findTotals, MOVE_TOTALS } from '../warnings/warn-of-totals.ts';
import { type Input, prepareVariants } from './choose-variants.ts';
import type { Notation } from './convert-cell.ts';
import { convertField, takesMarkup } from './convert-field.ts';
import type { RowShape } from './describe-schema.ts';
import { inferNotation } from './infer-notation.ts';
import { type Match, matchColumns, nameColumn } from './match-columns.ts';
import { type Outcome, runSchema } from './run-schema.ts';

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

export interface Applied {
  rows: GridRow[];
  values: unknown[];
  /** The columns that were read, and those of them that were given as markup. */
  read: Column[];
  rich: Column[];
}

/**
 * Converts and checks every row that is not blank, and raises one error for all that is wrong.
 * The text of the `asked` columns is given as markup.
 */
export async function applySchema(whole: Sheet, shape: RowShape, asked: Column[], reading: Reading): Promise<Applied> {
  const { matches, problems } = matchColumns(whole, shape, reading);
  const read = whole.columns.filter((column) => matches.some((match) => match.column === column));
  const sheet = problems.length ? whole : leaveOutBlanks(whole, read, reading);
  const notations = inferNotation(sheet, matches, reading);
  const rich = asked.filter((column) => matches.some((match) => match.column === column && takesMarkup(match.field)));
  const inputs = matches.map((match, place) => ({
    ...match,
    notation: notations[place] as Notation,
    isRich: rich.some((column) => column === match.column),
  }));
  const chooseVariants = prepareVariants(shape, inputs, sheet.kind);
  const values: unknown[] = [];
  const totals = lazy(() => new Set(sheet.kind === 'grid' ? findTotals(whole) : []));
  for (const row of sheet.rows) {
    const choice = await chooseVariants(row);
    let best: Checked | undefined;
    if ('problem' in choice) best = { problems: [placeProblem(row, choice.input, choice.problem, sheet)] };
    else
      for (const variant of choice) {
        const checked = await checkRow(row, variant, shape, sheet);
        if (!best || checked.problems.length < best.problems.length) best = checked;
        if (!best.problems.length) break;
      }
    values.push(best?.value);
    if (best?.problems.length && totals().has(row))
      problems.push(`row ${row.number} is a row of totals, not a card. ${MOVE_TOTALS}`);
    else problems.push(...(best?.problems ?? []));
  }
  if (problems.length) throw listProblems(sheet.label, problems);
  return { rows: sheet.rows, values, read, rich };
}

interface Checked {
  value?: unknown;
  problems: string[];
}

async function checkRow(row: GridRow, matches: Input[], shape: RowShape, sheet: Sheet): Promise<Checked> {
  // Without a prototype, an absent `constructor` column is absent.
  const input: Record<string, unknown> = Object.create(null);
  const found = new Map<Match, string>();
  const general: string[] = [];
  const cellOf = ({ column }: Match) => column && row.cells[column.index];

  for (const match of matches) {
    if (match.failed) continue;
    // Only some variants of a union need this column.
    if (!match.column && !match.field.optional && sheet.kind === 'grid') {
      found.set(match, 'there is no such column. Add it, or make it optional in the schema.');
      continue;
    }
    const converted = convertField(cellOf(match), match.field, sheet.kind, match.notation);
    const conversion = converted instanceof Promise ? await converted : converted;
    if ('problem' in conversion) found.set(match, conversion.problem);
    else if (conversion.value !== undefined) input[match.field.key] = markUp(conversion.value, cellOf(match), match);
  }

  const result = await runSchema(shape.schema, input);
  // A plain union says only that no option fits, and a throw names no key: each key is then checked on its own.
  const isVague = result.thrown || (shape.variants.length > 1 && result.issues);
  for (const match of matches) {
    const { key, schema } = match.field;
    // zod also passes over a key named __proto__.
    if (match.failed || found.has(match) || !(isVague || key === '__proto__')) continue;
    const own = await runSchema(schema, input[key]);
    const reason = own.thrown ? describeThrow(own) : own.issues?.[0]?.message;
    if (reason !== undefined) found.set(match, explain(cellOf(match), input[key], '', reason, sheet));
    else if (!result.issues && own.value !== undefined) setOwn(result.value as typeof input, key, own.value);
  }
  if (result.thrown && !found.size) general.push(`row ${row.number}: the schema failed (${describeThrow(result)}).`);

  for (const { path = [], message } of isVague && found.size ? [] : (result.issues ?? [])) {
    const match = matches.find(({ field }) => field.key === path[0]);
    if (!match) general.push(`row ${row.number}: ${message}`);
    else if (!match.failed && !found.has(match)) {
      const inner = path.length > 1 ? ` at ${path.slice(1).map(String).join('.')}` : '';
      found.set(match, explain(cellOf(match), input[match.field.key], inner, message, sheet));
    }
  }

  const bad = found.size ? matches.filter((match) => found.has(match)) : [];
  const problems = bad.map((match) => placeProblem(row, match, found.get(match) as string, sheet));
  return { value: result.value, problems: [...problems, ...general] };
}

/** In a union, a cell that became a number or is one of the choices stays so. */
function markUp(value: unknown, cell: Cell | undefined, { isRich, field }: Input): unknown {
  if (!isRich || value !== textOf(cell) || !takesMarkup(field)) return value;
  return field.types.some((type) => type._zod.values?.has(textOf(cell))) ? value : markupOf(cell);
}

function describeThrow({ thrown }: Outcome): string {
  return `its function threw: ${messageOf(thrown?.error).replace(/\s+/g, ' ')}`;
}

function placeProblem({ number }: GridRow, { column, field }: Match, problem: string, sheet: Sheet): string {
  return `row ${number}, ${column ? nameColumn(column, sheet) : show(field.key)}: ${problem}`;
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
