import type { Sheet } from '../cells.ts';
import type { Notation } from './convert-cell.ts';
import { definitionOf } from './describe-schema.ts';
import type { Match } from './match-columns.ts';
import { type DecimalMark, findDecimalMarks } from './parse-number.ts';

/** For each match, how `1,234` is read: as its own column shows or, failing that, the other columns of numbers. */
export function inferNotation(sheet: Sheet, matches: Match[], decimal?: DecimalMark): Notation[] {
  const marksIn = (chosen: Match[]) =>
    findDecimalMarks(
      chosen.flatMap(({ column }) =>
        sheet.rows.map(({ cells }) => column && cells[column.index]).filter((cell) => typeof cell === 'string'),
      ),
    );
  const numeric = matches.filter(({ field }) => field.types.some((type) => definitionOf(type).type === 'number'));
  return matches.map((match) => {
    let marks: Set<DecimalMark> | undefined;
    const inferDecimal = () => {
      if (!marks) {
        marks = marksIn([match]);
        if (!marks.size) marks = marksIn(numeric);
      }
      return marks.size === 1 ? [...marks][0] : undefined;
    };
    return { decimal, inferDecimal };
  });
}
