import { didYouMean, nearNames, show } from '@deckle/core';
import { type Column, columnLetters, type Sheet } from '../cells.ts';
import { headerKey } from '../header-keys.ts';
import type { Reading } from '../options.ts';
import { definitionOf, describeField, type Field, type RowShape } from './describe-schema.ts';

export interface Match {
  field: Field;
  column?: Column;
  /** Its column is missing or doubled, which is said once and not for each row. */
  failed?: boolean;
}

/** Pairs the schema's keys with the sheet's columns. */
export function matchColumns(
  sheet: Sheet,
  shape: RowShape,
  { warn }: Pick<Reading, 'warn'>,
): { matches: Match[]; problems: string[] } {
  const problems: string[] = [];
  const found = shape.fields.map((field) => findColumns(field, sheet.columns, shape.fields));
  const shared = settleClaims(found, shape.fields, sheet, problems);
  const unused = sheet.columns.filter((column) => !found.some((columns) => columns.includes(column)));
  const spare = unused.map((column) => column.header);

  const matches = shape.fields.map((field, place): Match => {
    const columns = found[place] ?? [];
    const name = show(field.key);
    if (shared.has(field)) return { field, failed: true };
    if (columns.length === 1) return { field, column: columns[0] };
    if (columns.length) {
      const list = columns.map((column) => nameColumn(column, sheet)).join(' and ');
      problems.push(`the header for ${name} is doubled, in ${list}. Rename or remove one.`);
    } else if (field.optional || (sheet.kind === 'records' && (field.nullable || !sheet.rows.length))) {
      const near = field.optional && spare.find((header) => isMisspelling(header, field.key));
      if (near)
        warn(
          `${sheet.label} has no column ${name}, but has ${show(near)}, which is not read. If that is meant for it, rename it.`,
        );
      return { field };
    } else {
      const headers = sheet.columns.slice(0, 40).map((column) => show(column.header));
      const mend = `Add it, or make it optional in the schema. The headers are ${headers.join(', ') || 'missing'}.`;
      problems.push(`there is no column ${name}.${didYouMean(field.key, spare)} ${mend}`);
    }
    return { field, failed: true };
  });

  if (sheet.otherTabs && problems.length && (sheet.othersFit || found.every((columns) => !columns.length)))
    problems.push(`${problems.pop()} ${sheet.otherTabs}`);

  const { rest } = shape;
  for (const column of rest ? unused : []) {
    if (rest && definitionOf(rest).type !== 'never')
      matches.push({ field: { ...describeField(column.key, rest), optional: sheet.kind === 'records' }, column });
    else problems.push(`${nameColumn(column, sheet)} is not in the schema, which is strict. Declare it, or remove it.`);
  }
  return { matches, problems };
}

export function nameColumn({ header, heading = header, index }: Column, { kind }: Sheet): string {
  return `column ${show(heading)}${kind === 'grid' ? ` (${columnLetters(index)})` : ''}`;
}

function findColumns({ key }: Field, columns: Column[], fields: Field[]): Column[] {
  const loose = headerKey(key);
  const alike = columns.filter((column) => headerKey(column.header) === loose);
  // Only their exact spelling tells apart two keys such as `x` and `X`.
  if (alike.length > 1 && fields.some((other) => other.key !== key && headerKey(other.key) === loose))
    return alike.filter((column) => column.header === key);
  // `Cost ($)` is `cost` without a schema, and so it is with one.
  const keyed = columns.filter((column) => headerKey(column.key) === loose);
  // The dash of `ATK-` is a sign, and gives it no better claim to `atk` than `ATK+` has.
  const isSigned = (text: string) => /^\p{Pd}|\p{Pd}$/u.test(text);
  if (keyed.length && !isSigned(key) && alike.every(({ header }) => isSigned(header))) return keyed;
  return alike.length ? alike : keyed;
}

/** Takes a column from all but the key that spells its header exactly. Gives the keys that cannot be settled so. */
function settleClaims(found: Column[][], fields: Field[], sheet: Sheet, problems: string[]): Set<Field> {
  const shared = new Set<Field>();
  for (const column of new Set(found.flat())) {
    const rivals = fields.filter((_, place) => found[place]?.length === 1 && found[place][0] === column);
    if (rivals.length < 2) continue;
    const owner = rivals.find(({ key }) => key === column.header);
    // `cost2` is not missing if it is this very column's name without a schema.
    if (owner && rivals.every((field) => field === owner || field.key !== column.key)) {
      for (const field of rivals) if (field !== owner) found[fields.indexOf(field)] = [];
      continue;
    }
    const names = rivals.map(({ key }) => show(key)).join(' and ');
    problems.push(`the keys ${names} would read the same ${nameColumn(column, sheet)}. Give each a header of its own.`);
    for (const field of rivals) shared.add(field);
  }
  return shared;
}

/** Stricter than a suggestion, since a warning fails a strict build: `cost` and `cost2` or `note` and `name` differ on purpose. */
export function isMisspelling(header: string, key: string): boolean {
  const [a, b] = [headerKey(header), headerKey(key)];
  if (Math.min(a.length, b.length) < 4 || Math.abs(a.length - b.length) > 1 || /\d/.test(a + b)) return false;
  const strays = (one: string, other: string) => [...one].filter((letter) => !other.includes(letter)).length;
  return a[0] === b[0] && strays(a, b) + strays(b, a) <= (a.length > 5 ? 2 : 1) && nearNames(a, [b]).length > 0;
}
