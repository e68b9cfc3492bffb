import { type Cell, plainValue, type Sheet, textOf } from '../cells.ts';
import { type Conversion, convertCell, type Notation } from './convert-cell.ts';
import { definitionOf, type Field, type Schema } from './describe-schema.ts';
import { accepts } from './run-schema.ts';

const TAKES_TEXT = new Set(['string', 'any', 'unknown', 'transform']);

const isOpen = (type: Schema) => ['any', 'unknown', 'custom'].includes(definitionOf(type).type);

/** The input for one key of the schema. Only a union or a preprocess, which must be tried, gives a promise. */
export function convertField(
  cell: Cell | undefined,
  field: Field,
  kind: Sheet['kind'],
  notation: Notation,
): Conversion | Promise<Conversion> {
  if (typeof cell === 'object' && cell.fault) return { problem: cell.fault };
  const plain = plainValue(cell, kind);
  // Where any value will do, JSON's null and a program's '' are values and not blanks.
  if (kind === 'records' && cell !== undefined && field.types.some(isOpen)) return { value: plain };
  if (cell === undefined || isBlank(cell, plain, field)) return convertBlank(field, plain);
  const [type, other] = field.types;
  if (!type) return { value: plain };
  if (other) return convertUnion(cell, plain, field, kind, notation);
  if (field.after) return convertPreprocessed(cell, field, field.after, kind, notation);
  const conversion = convertCell(cell, plain, type, notation);
  return 'problem' in conversion && field.forgiving ? { value: undefined } : conversion;
}

/** The user's function gets the text or, where it makes nothing valid of that, the cell converted to the type after it. */
async function convertPreprocessed(
  cell: Cell,
  field: Field,
  after: Field,
  kind: Sheet['kind'],
  notation: Notation,
): Promise<Conversion> {
  const value = plainValue(cell, kind);
  if (await accepts(field.pipe ?? field.schema, value)) return { value };
  const conversion = await convertField(cell, after, kind, notation);
  return 'value' in conversion && (await accepts(field.pipe ?? field.schema, conversion.value))
    ? conversion
    : { value };
}

export function takesText({ types }: Field): boolean {
  return types.some((type) => TAKES_TEXT.has(definitionOf(type).type) || type._zod.values?.has(''));
}

/** Whether a key is for free text, which may as well be markup, unlike a choice, a number or an address. */
export function takesMarkup(field: Field): boolean {
  const { types } = field.after ?? field;
  return types.map(definitionOf).some((definition) => TAKES_TEXT.has(definition.type) && !('format' in definition));
}

function isBlank(cell: Cell, plain: unknown, field: Field): boolean {
  if (plain === null || plain === undefined || cell === '') return true;
  // A number format may hide a value, as `0;-0;` hides zero: it is blank only as text.
  if (typeof cell === 'object') return plain === '' && takesText(field);
  return !textOf(cell).trim() && !takesText(field);
}

function convertBlank(field: Field, plain: unknown): Conversion {
  if (field.nullable && (plain === null || !field.optional)) return { value: null };
  if (field.optional) return { value: undefined };
  if (takesText(field)) return { value: '' };
  const isBoolean = field.types.some((type) => definitionOf(type).type === 'boolean');
  const mend = isBoolean ? '.default(false)' : '.optional() or .default(…)';
  // Said here, since z.coerce would turn an absent value into false or NaN.
  return { problem: `is blank. Fill it in, or give it ${mend} in the schema.` };
}

async function convertUnion(
  cell: Cell,
  plain: unknown,
  field: Field,
  kind: Sheet['kind'],
  notation: Notation,
): Promise<Conversion> {
  // A value from JSON or code has its type already, and `X` among the choices is not a yes.
  const exact = field.types.filter((type) => kind === 'records' || type._zod.values);
  for (const type of exact) if (await accepts(type, plain)) return { value: plain };

  const isText = (type: Schema) => TAKES_TEXT.has(definitionOf(type).type);
  const problems: string[] = [];
  let refused: Conversion | undefined;
  for (const type of field.types.toSorted((a, b) => Number(isText(a)) - Number(isText(b)))) {
    const conversion = convertCell(cell, plain, type, notation);
    if ('problem' in conversion) problems.push(conversion.problem);
    // Where text will do, `007` and `+1` stay as they were written.
    else if (typeof conversion.value === 'number' && String(conversion.value) !== textOf(cell) && takesText(field))
      refused ??= conversion;
    else if (await accepts(type, conversion.value)) return conversion;
    else refused ??= conversion;
  }
  return refused ?? (field.forgiving ? { value: undefined } : { problem: [...new Set(problems)].join(' Or: ') });
}
