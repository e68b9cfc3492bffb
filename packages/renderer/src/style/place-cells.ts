import { DeckleError, type Limits, limitError, type Origin } from '@deckle/core';
import type { Pair } from '../geometry.ts';
import type { Area } from './nodes.ts';

/** A cell's wishes, as column and row. */
export interface CellRequest {
  start: Pair<number | undefined>;
  span: Pair;
  origin: Origin;
}

const describe = ([column, row]: Pair) => `row ${row}, column ${column}`;
const nameOf = ({ origin }: CellRequest) => origin.path.split(' > ').at(-1);

/** Gives each cell its area: first those that name a row and a column, then the others in reading order. */
export function placeCells(cells: CellRequest[], columns: number, limits: Limits): Area[] {
  const taken = new Map<number, CellRequest>();
  const areas = new Map<CellRequest, Area>();

  function* slots([column, row]: Pair, [across, down]: Pair) {
    for (let r = row; r < row + down; r++) for (let c = column; c < column + across; c++) yield r * columns + c;
  }
  const blocker = (start: Pair, span: Pair) => {
    for (const slot of slots(start, span)) if (taken.has(slot)) return slot;
    return undefined;
  };
  const claim = (cell: CellRequest, start: Pair) => {
    for (const slot of slots(start, cell.span)) taken.set(slot, cell);
    areas.set(cell, { start, span: cell.span });
  };

  for (const cell of cells) {
    const [column, row] = cell.start;
    const last = (column ?? 0) + cell.span[0] - 1;
    if (last >= columns) {
      const problem = `The cell reaches column ${last}, out of the range of the grid's ${columns} columns (0 to ${columns - 1}).`;
      throw new DeckleError('grid', `${problem} Lower its column or columnSpan, or add columns.`, cell.origin);
    }
    if ((row ?? 0) + cell.span[1] > limits.nodes || cell.span[0] * cell.span[1] > limits.nodes)
      throw limitError('nodes', limits, 'The grid has too many places', cell.origin);
    if (column === undefined || row === undefined) continue;
    const slot = blocker([column, row], cell.span);
    if (slot !== undefined) {
      const other = taken.get(slot) as CellRequest;
      const where = describe([slot % columns, Math.floor(slot / columns)]);
      const problem = `The cell overlaps ${nameOf(other)}, which starts at ${describe(other.start as Pair)}: both cover ${where}.`;
      throw new DeckleError('grid', `${problem} Move one, or shorten its span.`, cell.origin);
    }
    claim(cell, [column, row]);
  }

  let cursor = 0;
  for (const cell of cells.filter((waiting) => !areas.has(waiting))) {
    const [column, row] = cell.start;
    for (let slot = row === undefined ? cursor : row * columns; ; slot++) {
      const start: Pair = [slot % columns, Math.floor(slot / columns)];
      if (row !== undefined && start[1] > row)
        throw new DeckleError(
          'grid',
          `Row ${row} has no free place for the cell. Move it, or add columns.`,
          cell.origin,
        );
      const fits = start[0] === (column ?? start[0]) && start[0] + cell.span[0] <= columns;
      if (!fits || blocker(start, cell.span) !== undefined) continue;
      claim(cell, start);
      if (row === undefined) cursor = slot;
      break;
    }
  }
  return cells.map((cell) => areas.get(cell) as Area);
}
