import type { Sheet } from '../cells.ts';
import { type Cells, cut, type Layout, lineEndOf, type Splice, splice } from './layout.ts';
import { commaGapAt, findKey } from './records.ts';

interface Span {
  start: number;
  end: number;
}

/** The values right inside the bracket at `open`, with an object's keys among them. The text is known to be JSON. */
function spansIn(text: string, open: number): Span[] {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;
  tokens.lastIndex = open + 1;
  const spans: Span[] = [];
  let [depth, start] = [0, 0];
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (!depth) start = token.index;
    if (token[0] === '[' || token[0] === '{') depth++;
    else if ((token[0] === ']' || token[0] === '}') && !depth--) break;
    if (!depth) spans.push({ start, end: tokens.lastIndex });
  }
  return spans;
}

function pairsIn(text: string, open: number): { name: string; key: Span; value: Span }[] {
  return spansIn(text, open).flatMap((key, place, all) =>
    place % 2
      ? []
      : [{ name: JSON.parse(text.slice(key.start, key.end)) as string, key, value: all[place + 1] as Span }],
  );
}

export function layOutJson(text: string, sheet: Sheet, tab: string | undefined): Layout {
  const root = text.search(/\S/);
  const open =
    tab === undefined ? root : (pairsIn(text, root).findLast(({ name }) => name === tab)?.value.start ?? root);
  const spans = spansIn(text, open);
  const rows = cut(text, spans, open + 1);
  const lineEnd = lineEndOf(text);
  // A file that escapes all but ASCII may be read by something that needs that.
  const escapes = /\\u(?!00[0-7])/.test(text) && !/[^\0-\x7f]/.test(text);
  const spell = (value: unknown) =>
    JSON.stringify(value).replace(/[^\0-\x7f]/g, (unit) =>
      escapes ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : unit,
    );

  function styleOf(row: string) {
    const pairs = pairsIn(row, 0);
    const [first, second] = pairs;
    const colon = first ? row.slice(first.key.end, first.value.start) : ': ';
    const lone = commaGapAt(row, first?.key.start ?? 0, lineEnd);
    const comma =
      first && second ? row.slice(first.value.end, second.key.start) : colon === ':' ? lone.replace(/^, $/, ',') : lone;
    const write = (cells: Cells) =>
      [...cells].flatMap(([{ header }, value]) => (value === null ? [] : [spell(header) + colon + spell(value)]));
    return { pairs, comma, write, start: first?.key.start ?? 1, end: pairs.at(-1)?.value.end ?? 1 };
  }
  return {
    ...rows,
    usualGap: rows.pieces[1]?.gap ?? commaGapAt(text, spans[0]?.start ?? 0, lineEnd),
    spare: () => '',
    change({ text: row }, cells) {
      const { pairs, comma, write, end } = styleOf(row);
      const names = pairs.map(({ name }) => name);
      const splices: Splice[] = [];
      const absent: Cells = new Map();
      for (const [column, value] of cells) {
        const pair = pairs[findKey(names, column, sheet)];
        if (pair) splices.push({ ...pair.value, text: spell(value) });
        else absent.set(column, value);
      }
      const more = write(absent).map((pair, place) => (place || pairs.length ? comma : '') + pair);
      return splice(row, [...splices, { start: end, end, text: more.join('') }]);
    },
    create(cells, model) {
      const row = model?.text ?? '{}';
      const { comma, write, start, end } = styleOf(row);
      return row.slice(0, start) + write(cells).join(comma) + row.slice(end);
    },
  };
}
