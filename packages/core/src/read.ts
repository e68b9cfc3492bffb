import { DeckleError, show } from './errors.ts';
import { didYouMean } from './suggest.ts';
import { NOTICE_CODES, type NoticeCode, WARNING_CODES, type WarningCode } from './warnings.ts';

/** The error for a prop's value. The node's path is added where it is caught. */
export function invalid(name: string, value: unknown, expected: string, hint = ''): DeckleError {
  return new DeckleError('invalid-prop', `${name} must be ${expected}, but is ${show(value)}.${hint}`);
}

/** Reads a value that may be absent. */
export function optional<T>(value: unknown, read: (value: unknown) => T): T | undefined {
  return value === undefined || value === null ? undefined : read(value);
}

export interface Range {
  min?: number;
  max?: number;
  /** Zero and less are refused. */
  positive?: boolean;
  whole?: boolean;
}

export function readNumber(value: unknown, name: string, range: Range = {}): number {
  const { min = -Infinity, max = Infinity, positive, whole } = range;
  const isNumber = typeof value === 'number' && (whole ? Number.isInteger(value) : Number.isFinite(value));
  if (isNumber && value >= min && value <= max && (!positive || value > 0)) return value;
  const bounds = [positive ? ' above 0' : min > -Infinity ? ` from ${min}` : '', max < Infinity ? ` up to ${max}` : ''];
  throw invalid(name, value, `a ${whole ? 'whole ' : ''}number${bounds.join('')}`);
}

export function readBoolean(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value;
  throw invalid(name, value, 'true or false');
}

export function readString(value: unknown, name: string): string {
  if (typeof value === 'string') return value;
  throw invalid(name, value, 'a string');
}

export function readFunction<F>(value: unknown, name: string): F {
  if (typeof value === 'function') return value as F;
  throw invalid(name, value, 'a function');
}

export function readChoice<const T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  throw invalid(name, value, `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`, hint);
}

/** One table both maps a keyword and lists the allowed ones. */
export function readKeyword<T>(value: unknown, name: string, table: Readonly<Record<string, T>>): T {
  return table[readChoice(value, name, Object.keys(table))] as T;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object with none but the given fields. */
export function readFields<const K extends string>(
  value: unknown,
  name: string,
  fields: readonly K[],
): { [F in K]?: unknown } {
  if (!isRecord(value)) throw invalid(name, value, `an object with some of ${fields.join(', ')}`);
  for (const field of Object.keys(value)) {
    if (fields.includes(field as K)) continue;
    const mend = didYouMean(field, fields) || ` It takes ${fields.join(', ')}.`;
    throw new DeckleError('unknown-prop', `${name} has no field "${field}".${mend}`);
  }
  return value as { [F in K]?: unknown };
}

/** Runs the readers of props on a function's options, so that their errors get the code for options. */
export function readOptions<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isAboutProp = error instanceof DeckleError && error.code.endsWith('-prop');
    throw isAboutProp ? new DeckleError('invalid-option', error.message) : error;
  }
}

export function readAllow(value: unknown, name: string): (WarningCode | NoticeCode)[] {
  return [value ?? []].flat().map((code) => readChoice(code, name, [...WARNING_CODES, ...NOTICE_CODES]));
}

/** Made by `{}` or with no prototype, and so of no class. */
export const isPlainObject = (value: object): boolean =>
  [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** A whole number from 1. */
export const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;
