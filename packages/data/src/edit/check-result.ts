import { isDeepStrictEqual } from 'node:util';
import { show } from '@deckle/core';
import { type Column, type GridRow, plainValue, type Sheet, textOf } from '../cells.ts';
import { headerKey } from '../header-keys.ts';
import type { Reading } from '../options.ts';
import { definitionOf } from '../schema/describe-schema.ts';
import { inferNotation } from '../schema/infer-notation.ts';
import { matchColumns, nameColumn } from '../schema/match-columns.ts';
import { parseNumber } from '../schema/parse-number.ts';
import type { Cells, Plan } from './layout.ts';
import type { Target } from './plan-edits.ts';

export interface Expected {
  target: Target;
  number: number;
  /** The row that it was, or is a copy of. */
  from?: GridRow;
  cells?: Cells;
}

/** The rows that the file should have after `plan`. */
export function expectRows({ sheet, changed, removed, added }: Plan, header: number): Expected[] {
  const expected: Expected[] = [];
  let shift = 0;
  function addAfter(number: number, row?: GridRow): void {
    for (const target of added.get(number) ?? [])
      expected.push({ target, number: number + ++shift, from: target.isCopy ? row : undefined, cells: target.cells });
  }
  addAfter(header);
  for (const row of sheet.rows) {
    const { number } = row;
    if (removed.has(number)) shift--;
    else expected.push({ target: number, number: number + shift, from: row, cells: changed.get(number) });
    addAfter(number, row);
  }
  return expected;
}

/** How `after` differs from what was asked for, as a sentence with its mend. */
export function findSurprise(plan: Plan, expected: Expected[], after: Sheet, reading: Reading): string | undefined {
  const { sheet } = plan;
  const isGrid = sheet.kind === 'grid';
  const columns = [...sheet.columns, ...plan.columns];
  const names = (some: Column[]) => some.map(({ index, header }) => [index, header]);
  if (after.kind !== sheet.kind || (isGrid && !isDeepStrictEqual(names(columns), names(after.columns))))
    return 'The headers would be read differently. Set the headerRow and encoding options, so that nothing is guessed.';
  const twins = columns.map(
    ({ header }, place) =>
      (isGrid ? after.columns[place] : after.columns.find((other) => other.header === header)) ??
      after.columns.find(
        (other) => headerKey(other.header) === headerKey(header) && !columns.some((own) => own.header === other.header),
      ),
  );
  const valueIn = (row: GridRow | undefined, column: Column | undefined) =>
    plainValue(column && row?.cells[column.index], sheet.kind) ?? null;

  for (const [place, { number, from, cells }] of expected.entries()) {
    const row = after.rows[place];
    if (row?.number !== number)
      return `Row ${number} would be blank, or be taken for a header, and so be no card. Fill in one of its cells, or delete it.`;
    for (const [order, column] of columns.entries()) {
      const wanted = cells?.has(column)
        ? (cells.get(column) ?? (isGrid ? '' : null))
        : plan.columns.includes(column)
          ? valueIn(undefined, column)
          : valueIn(from, column);
      const found = valueIn(row, twins[order]);
      if (found === wanted || isDeepStrictEqual(found, wanted)) continue;
      const mend = isGrid
        ? 'Save the file as UTF-8, or set the encoding option.'
        : 'If the two share a YAML anchor, make this change in the file itself.';
      return `Row ${number}, ${nameColumn(column, sheet)} would be read as ${show(found)}, not ${show(wanted)}. ${mend}`;
    }
  }
  if (after.rows.length > expected.length)
    return 'A row that is no card would become one. Make this change in the file itself.';
  return findMovedMark(sheet, after, reading);
}

/** `1,234` is read by the numbers around it, so changing one of those can change it. */
function findMovedMark(before: Sheet, after: Sheet, reading: Reading): string | undefined {
  const { shape, decimal } = reading;
  if (!shape || decimal) return undefined;
  const isAmbiguous = (text: string) => /[.,]\d{3}/.test(text) && new Set(Object.values(parseNumber(text))).size > 1;
  const [was, is] = [before, after].map((sheet) => {
    const { matches } = matchColumns(sheet, shape, reading);
    const notations = inferNotation(sheet, matches, reading);
    return matches.map(({ column, field }, place) => {
      if (!column || !field.types.some((type) => definitionOf(type).type === 'number')) return undefined;
      const text = sheet.rows
        .map(({ cells }) => cells[column.index])
        .find((cell) => typeof cell === 'string' && isAmbiguous(cell));
      return text === undefined
        ? undefined
        : { text: textOf(text), mark: notations[place]?.inferDecimal(textOf(text)) };
    });
  });
  const moved = is?.find((now, place) => now && was?.[place]?.mark && was[place].mark !== now.mark);
  return (
    moved && `${show(moved.text)} would no longer be read as the same number. Set the decimal option to "." or ",".`
  );
}
