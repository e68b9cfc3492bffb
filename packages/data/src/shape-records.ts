import { DeckleError, isRecord, show } from '@deckle/core';
import type { Cell, GridRow, Sheet } from './cells.ts';
import { checkCells, checkRows } from './check-size.ts';
import { distinctKeys, headerKey } from './header-keys.ts';
import type { Reading } from './options.ts';

/** How the author wrote a record's number or boolean, where the format tells. */
export type Spellings = WeakMap<object, Map<string, string>>;

/** Lays objects out in columns. Keys that differ only in spelling from row to row share a column. */
export function shapeRecords(records: readonly unknown[], reading: Reading, spellings?: Spellings): Sheet {
  checkRows(records.length, reading);
  const headers: string[] = [];
  const places = new Map<string, number>();
  const alike = new Map<string, number>();
  const checked = Array.from(records, (record, place) => {
    if (isRecord(record)) return record;
    const problem = `row ${place + 1} must be an object such as { "name": "Bolt" }, but is ${show(record)}.`;
    throw new DeckleError('data', `${reading.label}: ${problem}`);
  });
  const doubled = findDoubled(checked);

  const placeOf = (name: string): number => {
    const loose = headerKey(name);
    const index = (doubled.has(loose) ? undefined : alike.get(loose)) ?? headers.push(name) - 1;
    checkCells(headers.length * records.length, reading);
    alike.set(loose, index);
    places.set(name, index);
    return index;
  };
  const rows = checked.map((record, place): GridRow => {
    const cells: Cell[] = [];
    for (const [name, value] of Object.entries(record)) {
      const cell =
        typeof value === 'string' ? value : { text: spellings?.get(record)?.get(name) ?? spell(value), value };
      cells[places.get(name) ?? placeOf(name)] = cell;
    }
    return { number: place + 1, cells };
  });
  const columns = distinctKeys(headers).map((key, index) => ({ index, header: headers[index] as string, key }));
  return { label: reading.label, kind: 'records', columns, rows };
}

function spell(value: unknown): string {
  return ['number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : '';
}

/** The loose keys that some record has in two spellings. */
function findDoubled(records: Record<string, unknown>[]): Set<string> {
  const doubled = new Set<string>();
  for (const shape of new Set(records.map((record) => Object.keys(record).join('\0')))) {
    const seen = new Set<string>();
    for (const loose of shape.split('\0').map(headerKey)) (seen.has(loose) ? doubled : seen).add(loose);
  }
  return doubled;
}
