import { DeckleError, didYouMean, isRecord, show } from '@deckle/core';
import { type Column, plainValue, textCell } from '../cells.ts';
import { camelKey, headerKey } from '../header-keys.ts';
import { leaveOutBlanks } from '../leave-out-rows.ts';
import type { Reading } from '../options.ts';
import { findTotals } from '../warnings/warn-of-totals.ts';
import type { CellValue, RowEdit } from './edits.ts';
import { columnFinder } from './find-column.ts';
import type { Addition, Cells, Plan } from './layout.ts';
import type { Opened } from './open-file.ts';
import { spellValue } from './spell-value.ts';

/** What an edit leaves in the file: a row that was there, a new one, or nothing. */
export type Target = number | Addition | undefined;

function checkValue(value: unknown, name: string): CellValue {
  const isText = typeof value === 'string' && !/[\0\p{Cs}]/u.test(value);
  if (isText || value === null || typeof value === 'boolean' || Number.isFinite(value)) return value as CellValue;
  const problem =
    typeof value === 'string'
      ? 'holds a character that is not text. Type it again'
      : 'must be text, a number, true, false or null';
  throw new DeckleError('invalid-option', `${show(value)}, for ${show(name)}, ${problem}.`);
}

/** Checks the edits, which may come from a page, and finds their rows and columns. */
export function planEdits(
  opened: Opened,
  edits: readonly RowEdit[],
  reading: Reading,
  language?: string,
): Plan & { targets: Target[] } {
  const { sheet, header, delimiter } = opened;
  const plan: Plan = { sheet, changed: new Map(), removed: new Set(), added: new Map(), columns: [] };
  const fail = (problem: string) => new DeckleError('data', `${sheet.label}: ${problem}`);
  const rows = new Map(sheet.rows.map((row) => [row.number, row]));
  const find = columnFinder(sheet, reading, language);

  function rowAt(number: number): number {
    if (rows.has(number)) return number;
    throw fail(`there is no card in row ${show(number)}. Give a row's number as the spreadsheet shows it.`);
  }
  function columnFor(name: string, mayAdd = false): Column {
    if (typeof name !== 'string' || !name.trim()) throw fail(`a column needs a name, but has ${show(name)}.`);
    const found =
      find(name) ?? plan.columns.find(({ header, key }) => key === name || headerKey(header) === headerKey(name));
    if (found) return found;
    if (!mayAdd && !reading.wanted.has(headerKey(name)) && sheet.columns.length) {
      const headers = sheet.columns.map((column) => column.header);
      throw fail(
        `there is no column ${show(name)}.${didYouMean(name, headers) || ` The headers are ${headers.map(show).join(', ')}.`}`,
      );
    }
    // Past any notes that have no header.
    const last = sheet.rows.reduce(
      (most, { cells }) =>
        Math.max(
          most,
          cells.findLastIndex((cell) => cell !== undefined),
        ),
      (plan.columns.at(-1) ?? sheet.columns.at(-1))?.index ?? -1,
    );
    const column = { index: last + 1, header: checkValue(name.trim(), name) as string, key: camelKey(name.trim()) };
    plan.columns.push(column);
    return column;
  }
  /** Leaves out what `row` holds already, which then keeps its spelling. */
  function put(cells: Cells, given: unknown, row?: number): Cells {
    if (!isRecord(given)) throw fail(`cells must be an object such as { name: "Bolt" }, but is ${show(given)}.`);
    for (const [name, asked] of Object.entries(given)) {
      const column = columnFor(name);
      const value = spellValue(checkValue(asked, name), column, { sheet, delimiter, decimal: reading.decimal });
      if (sheet.kind === 'grid' && typeof textCell(String(value)) === 'object')
        throw fail(
          `${show(value)} is what a spreadsheet shows for a broken formula, and would be read as one. Write it another way.`,
        );
      const old = plainValue(rows.get(row ?? 0)?.cells[column.index], sheet.kind);
      if (value === (sheet.kind === 'grid' ? old || null : (old ?? null))) cells.delete(column);
      else cells.set(column, value);
    }
    return cells;
  }
  function add(after: number, addition: Addition): Addition {
    plan.added.set(after, [...(plan.added.get(after) ?? []), addition]);
    return addition;
  }
  function lastCard(): number {
    const totals = sheet.kind === 'grid' ? findTotals(sheet) : [];
    return (
      leaveOutBlanks(sheet, sheet.columns, reading).rows.findLast((row) => !totals.includes(row))?.number ?? header
    );
  }

  for (const edit of edits) if (edit?.kind === 'column') columnFor(edit.header, true);
  const targets = edits.map((edit): Target => {
    switch (edit?.kind) {
      case 'set': {
        const cells = plan.changed.get(rowAt(edit.row)) ?? new Map();
        plan.changed.set(edit.row, put(cells, { [edit.column]: edit.value }, edit.row));
        return edit.row;
      }
      case 'add': {
        const cells = new Map([...put(new Map(), edit.cells)].sort(([a], [b]) => a.index - b.index));
        return add(edit.after === undefined ? lastCard() : rowAt(edit.after), { cells, isCopy: false });
      }
      case 'duplicate':
        return add(rowAt(edit.row), { cells: put(new Map(), edit.cells ?? {}, edit.row), isCopy: true });
      case 'remove':
        return void plan.removed.add(rowAt(edit.row));
      case 'column':
        return undefined;
      default:
        throw new DeckleError(
          'invalid-option',
          `An edit's kind must be set, add, duplicate, remove or column: ${show(edit)}.`,
        );
    }
  });
  if (sheet.kind === 'grid' && plan.columns.length) widen(plan, header);
  return { ...plan, targets };
}

/** Names the new columns, and gives each full row a blank cell for them, so that a table stays square. */
function widen({ sheet, columns, changed, added }: Plan, header: number): void {
  changed.set(header, new Map(columns.map((column) => [column, column.header])));
  for (const { number, cells } of sheet.rows) {
    if (cells.length < (columns[0]?.index ?? 0)) continue;
    changed.set(number, new Map([...columns.map((column) => [column, ''] as const), ...(changed.get(number) ?? [])]));
  }
  for (const { cells } of [...added.values()].flat())
    for (const column of columns) cells.set(column, cells.get(column) ?? '');
}
