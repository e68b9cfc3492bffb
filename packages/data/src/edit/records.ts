// What JSON and YAML have in common: a row is an object, and a cell is the value of one of its keys.
import type { Column, Sheet } from '../cells.ts';
import { headerKey } from '../header-keys.ts';

/** The place of a column's key among a row's own, which may spell it another way. Of doubles, the last counts. */
export function findKey(keys: string[], { header }: Column, { columns }: Sheet): number {
  const exact = keys.lastIndexOf(header);
  if (exact >= 0) return exact;
  return keys.findIndex(
    (key) => headerKey(key) === headerKey(header) && !columns.some((other) => other.header === key),
  );
}

/** The spaces before `at`, if nothing else is on its line. */
export function indentAt(text: string, at: number): string | undefined {
  let start = at;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || /[\r\n]/.test(text[start - 1] ?? '') ? text.slice(start, at) : undefined;
}

/** What parts the item at `at` from another after it, in a list with commas. */
export function commaGapAt(text: string, at: number, lineEnd: string): string {
  const indent = at ? indentAt(text, at) : undefined;
  return indent === undefined ? ', ' : `,${lineEnd}${indent}`;
}
