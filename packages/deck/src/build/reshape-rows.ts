// A deck's `rows` function sees only values. This finds the row of the sheet that each of its results came from.
import { DeckleError, isPlainObject, isRecord, lazy, show } from '@deckle/core';
import type { Table, TableRow } from '@deckle/data';
import type { Deck } from '../define-deck.ts';

/** The number of a row that is not in the sheet. */
const ADDED_ROW = 0;

/** Enumerable, so that `{ ...row }` takes it along. */
const SOURCE = Symbol('row');

type Values = TableRow['values'] & { [SOURCE]?: TableRow };

/** The rows of results that cannot carry the symbol, or were made anew. */
const sources = new WeakMap<object, TableRow>();

const sourceOf = (value: unknown) => (isRecord(value) ? ((value as Values)[SOURCE] ?? sources.get(value)) : undefined);

type Callback = (row: unknown, index: number, rows: unknown[]) => unknown;

function tracing(callback: Callback, self: unknown): Callback {
  return (row, index, rows) => {
    const [made, source] = [callback.call(self, row, index, rows), sourceOf(row)];
    for (const value of [made].flat()) if (source && isRecord(value) && !sourceOf(value)) sources.set(value, source);
    return made;
  };
}

/** `rows.map(({ name }) => ({ name }))` drops the symbol, so the array itself notes what became of each row. */
class Rows extends Array<unknown> {}
for (const name of ['map', 'flatMap'] as const)
  Object.defineProperty(Rows.prototype, name, {
    value(this: Rows, callback: Callback, self?: unknown) {
      return Reflect.apply(Array.prototype[name], this, [tracing(callback, self)]);
    },
  });
// Unlike `filter` and `slice`, these give a plain array.
for (const name of ['toSorted', 'toReversed', 'toSpliced', 'with'] as const)
  Object.defineProperty(Rows.prototype, name, {
    value(this: Rows, ...args: unknown[]) {
      return Rows.from(Reflect.apply(Array.prototype[name], this, args));
    },
  });

function tag(row: TableRow): Values {
  if (isPlainObject(row.values)) return { ...row.values, [SOURCE]: row };
  sources.set(row.values, row);
  return row.values;
}

function untag(values: Values): Values {
  if (!(SOURCE in values)) return values;
  const { [SOURCE]: _, ...rest } = values;
  return rest;
}

/** The last resort, for a row made in a loop or by `structuredClone`: the first column of texts that all differ. */
function finderByText(rows: TableRow[]): (values: Values) => TableRow | undefined {
  const loose = (value: unknown) => (typeof value === 'string' ? value.toLowerCase() : '');
  for (const key of Object.keys(rows[0]?.values ?? {})) {
    const byText = new Map(rows.map((row) => [loose(row.values[key]), row]));
    if (byText.size < rows.length || byText.has('')) continue;
    return (values) =>
      key in values
        ? byText.get(loose(values[key]))
        : Object.values(values)
            .map((value) => byText.get(loose(value)))
            .find(Boolean);
  }
  return () => undefined;
}

/** The table with the rows that the deck's function gives. Each keeps the number and the cells of its source. */
export async function reshapeRows({ rows: reshape }: Deck, table: Table): Promise<Table> {
  if (!reshape) return table;
  const made: unknown = await reshape(Rows.from(table.rows, tag) as never[]);
  if (!Array.isArray(made))
    throw new DeckleError('deck', `The deck's rows must return an array of rows, but returns ${show(made)}.`);
  const findByText = lazy(() => finderByText(table.rows));
  const rows = Array.from(made, (given, index): TableRow => {
    if (!isRecord(given) || given instanceof Promise) {
      const mend = Array.isArray(given)
        ? 'To make several cards of a row, use flatMap.'
        : given instanceof Promise
          ? 'Await them with Promise.all.'
          : 'To leave a row out, use filter.';
      throw new DeckleError(
        'deck',
        `The deck's rows must return objects, but item ${index} is ${show(given)}. ${mend}`,
      );
    }
    const values = untag(given);
    const source = sourceOf(given) ?? findByText()(values);
    return { cells: values, number: ADDED_ROW, ...source, values };
  });
  return { ...table, rows };
}
