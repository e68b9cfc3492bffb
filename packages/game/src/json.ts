// A search copies the state for each iteration, so these are plain loops: `structuredClone` is many times slower.
import { show } from '@deckle/core';

type Fields = Record<string, unknown>;

/** Of a value that is known to be JSON. */
export function copyJson<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const list = value.slice();
    for (let at = 0; at < list.length; at++) if (typeof list[at] === 'object') list[at] = copyJson(list[at]);
    return list as T;
  }
  const copy: Fields = { ...(value as Fields) };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyJson(copy[key]);
  return copy as T;
}

/** The order of fields does not count, and one that is `undefined` is absent. */
export function sameJson(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  for (const key in one) if (!sameJson((one as Fields)[key], (other as Fields)[key])) return false;
  for (const key in other) if ((one as Fields)[key] === undefined && (other as Fields)[key] !== undefined) return false;
  return true;
}

const DEEPEST = 200;

/** The first thing in a value that JSON would lose or change, and the path to it. A field may be `undefined`. */
export function findNonJson(value: unknown, depth = 0): { path: string; what: string } | undefined {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)) return;
  if (typeof value !== 'object') return { path: '', what: typeof value === 'function' ? 'a function' : show(value) };
  if (depth > DEEPEST) return { path: '', what: 'part of itself' };
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) {
      const found = findNonJson(value[at], depth + 1);
      if (found) return { ...found, path: `[${at}]${found.path}` };
    }
    return;
  }
  const kind = Object.getPrototypeOf(value);
  // By its depth and not its identity, since a test runner may have another realm's Object.
  if (kind && kind !== Object.prototype && Object.getPrototypeOf(kind))
    return { path: '', what: `a ${kind.constructor?.name || 'class'} object` };
  for (const key in value) {
    const field = (value as Fields)[key];
    const found = field === undefined ? undefined : findNonJson(field, depth + 1);
    if (found) return { ...found, path: `.${key}${found.path}` };
  }
}
