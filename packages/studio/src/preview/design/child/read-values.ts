import { isRecord } from '@deckle/core';
import type { DrawnPart } from '../calls.ts';
import type { Scalar, Value } from '../protocol.ts';

/** A data URL is no value to type over. */
const LONGEST = 5000;

const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'boolean' || Number.isFinite(value) || (typeof value === 'string' && value.length <= LONGEST);

function plain(name: string, value: unknown): Value | null {
  if (isScalar(value)) return value;
  const isSides = isRecord(value) && (name === 'margin' || name === 'padding');
  const list = isSides ? [value.top, value.right, value.bottom, value.left].map((side) => side ?? 0) : value;
  return Array.isArray(list) && list.length <= 8 && list.every(isScalar) ? list : null;
}

function stringsIn(value: unknown, depth = 3): string[] {
  if (typeof value === 'string') return value && value.length <= LONGEST ? [value] : [];
  if (!depth || typeof value !== 'object' || !value || ArrayBuffer.isView(value) || '$$typeof' in value) return [];
  return Object.values(value)
    .slice(0, 20)
    .flatMap((item) => stringsIn(item, depth - 1));
}

/** An element's props as plain data, with a font's fields apart. */
export function readValues(props: object): Pick<DrawnPart, 'values' | 'strings'> {
  const entries = Object.entries(props)
    .flatMap(([name, value]): [string, unknown][] =>
      name === 'font' && isRecord(value)
        ? Object.entries(value).map(([field, own]) => [`font.${field}`, own])
        : [[name, value]],
    )
    .filter(([name, value]) => value !== undefined && value !== null && name !== 'ref');
  return {
    values: Object.fromEntries(entries.map(([name, value]) => [name, plain(name, value)])),
    strings: Object.fromEntries(entries.map(([name, value]) => [name, stringsIn(value)])),
  };
}
