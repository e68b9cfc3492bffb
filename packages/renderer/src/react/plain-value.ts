import { isPlainObject } from '@deckle/core';

/** Marks a value that JSON has no word for. No prop has a field of this name. */
const SPECIAL = '\0';
/** A data URI longer than this is held like a buffer. */
const LONG = 200;
const DEEPEST = 20;

/** Thrown for what cannot be told apart from another of its kind, such as an instance of a class. */
export class NotPlain extends Error {}

/** Gives a value's place among those that are kept beside the JSON: functions, buffers and long data URIs. */
export type Hold = (value: unknown) => number;

/** A prop as JSON can carry it without loss. */
export function toPlain(value: unknown, hold: Hold, depth = 0): unknown {
  switch (typeof value) {
    case 'string':
      return value.length > LONG && /^\s*data:/i.test(value) ? { [SPECIAL]: 'held', at: hold(value) } : value;
    case 'number':
      return Number.isFinite(value) ? value : { [SPECIAL]: 'number', text: String(value) };
    case 'boolean':
      return value;
    case 'undefined':
      return { [SPECIAL]: 'undefined' };
    case 'function':
      return { [SPECIAL]: 'held', at: hold(value) };
  }
  if (value === null) return value;
  if (typeof value !== 'object' || depth > DEEPEST) throw new NotPlain();
  if (Array.isArray(value)) return Array.from(value, (item) => toPlain(item, hold, depth + 1));
  if (value instanceof Uint8Array) return { [SPECIAL]: 'held', at: hold(value) };
  if (value instanceof URL) return { [SPECIAL]: 'url', text: value.href };
  if (!isPlainObject(value) || SPECIAL in value || Object.hasOwn(value, '__proto__')) throw new NotPlain();
  const plain: Record<string, unknown> = {};
  for (const key of Object.keys(value)) plain[key] = toPlain((value as Record<string, unknown>)[key], hold, depth + 1);
  return plain;
}

/** Undoes `toPlain`, into a value of its own. */
export function fromPlain(plain: unknown, held: readonly unknown[]): unknown {
  if (typeof plain !== 'object' || !plain) return plain;
  if (Array.isArray(plain)) return plain.map((item) => fromPlain(item, held));
  const fields = plain as Record<string, unknown>;
  switch (fields[SPECIAL]) {
    case 'held':
      return held[fields.at as number];
    case 'number':
      return Number(fields.text);
    case 'url':
      return new URL(fields.text as string);
    case 'undefined':
      return undefined;
  }
  const value: Record<string, unknown> = {};
  for (const key of Object.keys(fields)) value[key] = fromPlain(fields[key], held);
  return value;
}
