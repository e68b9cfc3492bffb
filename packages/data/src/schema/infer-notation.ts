import { show } from '@deckle/core';
import { type Sheet, textOf } from '../cells.ts';
import type { Reading } from '../options.ts';
import type { Notation } from './convert-cell.ts';
import { takesText } from './convert-field.ts';
import { definitionOf } from './describe-schema.ts';
import { type Match, nameColumn } from './match-columns.ts';
import { type DecimalMark, findDecimalMarks, parseNumber } from './parse-number.ts';

/** For each match, how `1,234` is read: as its own column shows or, with a warning, the other columns of numbers. */
export function inferNotation(sheet: Sheet, matches: Match[], { decimal, warn }: Reading): Notation[] {
  const marksIn = (chosen: Match[]) =>
    findDecimalMarks(
      chosen.flatMap(({ column }) =>
        sheet.rows
          .map(({ cells }) => column && cells[column.index])
          .filter((cell) => typeof cell === 'string' || (cell?.runs && cell.value === undefined))
          .map(textOf),
      ),
    );
  const numeric = matches.filter(({ field }) => field.types.some((type) => definitionOf(type).type === 'number'));
  return matches.map((match) => {
    let marks: Set<DecimalMark> | undefined;
    const only = () => (marks?.size === 1 ? [...marks][0] : undefined);
    const inferDecimal = (text: string) => {
      if (marks) return only();
      marks = marksIn([match]);
      if (marks.size) return only();
      marks = marksIn(numeric);
      const mark = only();
      // Where text will do, a number is taken only if it is spelled the same.
      if (mark && match.column && !takesText(match.field.after ?? match.field)) {
        const guess = `${show(text)} in ${nameColumn(match.column, sheet)} was read as ${parseNumber(text)[mark]}`;
        const cause = `only because another column seems to have the decimal mark "${mark}"`;
        warn(`${sheet.label}: ${guess}, ${cause}. Set the decimal option to "." or "," to settle it.`);
      }
      return mark;
    };
    return { decimal, inferDecimal };
  });
}
