import { didYouMean, show } from '@deckle/core';
import { type Cell, textOf } from '../cells.ts';
import { headerKey } from '../header-keys.ts';
import { definitionOf, type Schema } from './describe-schema.ts';
import { type DecimalMark, parseNumber } from './parse-number.ts';

/** A value for zod to check, or why there is none, as the end of a sentence with its mend. */
export type Conversion = { value: unknown } | { problem: string };

export interface Notation {
  /** The decimal mark that the user gave. */
  decimal?: DecimalMark;
  /** The mark that other cells show to be in use. It is asked for only where a cell is ambiguous. */
  inferDecimal(text: string): DecimalMark | undefined;
}

const YES = new Set(
  'true yes y x 1 on ✓ ✔ ✅ ☑ wahr ja vrai oui verdadero verdadeiro vero waar sí sì si sim'.split(' '),
);
const NO = new Set('false no n 0 off ☐ falsch nein faux non falso onwaar nee não'.split(' '));

/** Converts a filled cell to one plain type. Types that it does not know get `plain`, the cell as it is. */
export function convertCell(cell: Cell, plain: unknown, type: Schema, notation: Notation): Conversion {
  const text = textOf(cell).trim();
  const stored = typeof cell === 'object' ? cell.value : undefined;
  // A list, an object or an element has no text to convert.
  if (!text && typeof plain === 'object') return { value: plain };
  switch (definitionOf(type).type) {
    case 'string':
    case 'template_literal':
      return { value: textOf(cell) || plain };
    case 'number':
      return toNumber(text, stored, notation);
    case 'bigint':
      return toBigInt(text, stored, notation);
    case 'boolean':
      return toBoolean(text, stored);
    case 'date':
      return toDate(text, stored);
    case 'enum':
    case 'literal':
      return toChoice(text, stored, [...(type._zod.values ?? [])], notation);
    default:
      return { value: plain };
  }
}

function toNumber(text: string, stored: unknown, { decimal, inferDecimal }: Notation): Conversion {
  if (typeof stored === 'number') return { value: stored };
  if (stored instanceof Date)
    return { problem: `${show(text)} is a date or time, not a number. Format the cell as a number.` };
  const readings = parseNumber(text);
  const { '.': withPoint, ',': withComma } = readings;
  const isAmbiguous = withPoint !== undefined && withComma !== undefined && withPoint !== withComma;
  const mark = decimal ?? (isAmbiguous ? inferDecimal(text) : undefined);
  if (isAmbiguous && !mark) {
    const mend = 'Set the decimal option to "." or "," to say which is the decimal mark.';
    return { problem: `${show(text)} is ambiguous: it could be ${withPoint} or ${withComma}. ${mend}` };
  }
  const value = mark ? readings[mark] : (withPoint ?? withComma);
  if (value === undefined) {
    const hint = (withPoint ?? withComma) === undefined ? '' : ` with the decimal mark "${mark}"`;
    return { problem: `${show(text)} is not a number${hint}. Write a number, or declare the column as z.string().` };
  }
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/e/i.test(text))
    return { problem: `${show(text)} has more digits than a number keeps. Declare the column as z.string().` };
  return { value };
}

function toBigInt(text: string, stored: unknown, notation: Notation): Conversion {
  if (stored === undefined || typeof stored === 'bigint') if (/^[+-]?\d+$/.test(text)) return { value: BigInt(text) };
  const number = toNumber(text, stored, notation);
  if ('problem' in number) return number;
  if (Number.isSafeInteger(number.value)) return { value: BigInt(number.value as number) };
  return { problem: `${show(text)} is not an exact whole number. Write it in digits, as text.` };
}

function toBoolean(text: string, stored: unknown): Conversion {
  if (typeof stored === 'boolean') return { value: stored };
  const word = stored === 0 || stored === 1 ? String(stored) : text.normalize().toLowerCase().replace('\ufe0f', '');
  if (YES.has(word) || NO.has(word)) return { value: YES.has(word) };
  return { problem: `${show(text)} is neither yes nor no. Write yes, no, true, false, x, 1 or 0.` };
}

function toDate(text: string, stored: unknown): Conversion {
  if (stored instanceof Date) return { value: stored };
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const value = new Date(`${day}T${time}${zone}`);
  // JavaScript would roll 30 February over into March.
  if (day && !Number.isNaN(value.getTime()) && new Date(day).toISOString().startsWith(day)) return { value };
  if (day) {
    const isDay = new Date(day).toJSON()?.startsWith(day);
    const mend = isDay ? 'time. Check its hours and minutes' : 'day. Check its month, and then its day';
    return { problem: `${show(text)} does not exist: there is no such ${mend}.` };
  }
  return {
    problem: `${show(text)} is not a date in a form that has one meaning. Write it as year-month-day: 2025-01-31.`,
  };
}

export function toChoice(text: string, stored: unknown, choices: unknown[], notation: Notation): Conversion {
  if (choices.includes(text)) return { value: text };
  const words = choices.filter((choice) => typeof choice === 'string');
  const lower = (word: string) => word.normalize().toLowerCase();
  // A dash beside a digit, or at either end, is a sign or a range and not a way to part words.
  const loose = (word: string) =>
    /\d|^\p{Pd}|\p{Pd}$/u.test(word) ? lower(word).replace(/[\s_]/g, '') : headerKey(word);
  for (const fold of [lower, loose]) {
    const alike = words.filter((word) => fold(word) === fold(text));
    if (alike.length === 1) return { value: alike[0] };
    if (alike.length) return { problem: `${show(text)} is ambiguous. Write ${alike.map(show).join(' or ')} exactly.` };
  }
  for (const other of [toNumber(text, stored, notation), toBoolean(text, stored)])
    if ('value' in other && choices.includes(other.value)) return other;
  const list = choices.slice(0, 20).map(show).join(', ') + (choices.length > 20 ? ', …' : '');
  return { problem: `${show(text)} is not ${choices.length > 1 ? 'one of ' : ''}${list}.${didYouMean(text, words)}` };
}
