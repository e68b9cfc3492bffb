import { type Sheet, textOf } from '../cells.ts';
import type { Grid } from '../shape-grid.ts';
import type { RowSources } from '../text/parse-csv.ts';
import { type Cells, type Layout, lineEndOf, type Piece } from './layout.ts';

interface Field {
  lead: string;
  body: string;
  trail: string;
}

const BLANK_LINES = /^(?:[^\S\r\n]*(?:\r\n?|\n))*/;
const LINE_END = /(?:\r\n?|\n)?$/;
/** A spreadsheet program would compute it. After a space it is text there, and Deckle reads past the space. */
const FORMULA = /^(?:[=@].|[+-](?![\d.,]*\s?[%\p{Sc}]?$))/su;

const isQuoted = (field: Field | undefined) => field !== undefined && /^".*"$/s.test(field.body);

export function headerRowOf({ rows }: Grid, { columns }: Sheet, headerRow: number | undefined): number {
  const isHeader = (row: Grid['rows'][number]) =>
    columns.every(({ index, header }) => textOf(row.cells[index]) === header);
  return headerRow ?? rows.find(isHeader)?.number ?? 1;
}

/** Its pieces are the header and the sheet's rows. Titles, dividers and blank rows lie in the gaps. */
export function layOutCsv(file: Buffer, sources: RowSources, sheet: Sheet, header: number, delimiter: string): Layout {
  let at = 0;
  const pieces = [header, ...sheet.rows.map(({ number }) => number)].map((number): Piece => {
    const source = sources.get(number) as Buffer;
    const start = source.byteOffset - file.byteOffset;
    const whole = source.toString();
    const blank = BLANK_LINES.exec(whole)?.[0] ?? '';
    const gap = (start > at ? file.toString('utf8', at, start) : '') + blank;
    at = start + source.length;
    return { number, gap, text: whole.slice(blank.length) };
  });
  const [first, last] = [pieces[0], pieces.at(-1)] as [Piece, Piece];
  const endOf = ({ text }: Piece) => LINE_END.exec(text)?.[0] ?? '';
  const lentEnd = endOf(last) ? undefined : endOf(pieces.at(-2) ?? first) || lineEndOf(first.gap);
  last.text += lentEnd ?? '';

  const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const pad = `[^\\S${mark}]*`;
  const pattern = new RegExp(`(?<=^|${mark})(${pad})((?:"(?:[^"]|"")*")?[^${mark}]*?)(${pad})(?=${mark}|$)`, 'gu');
  const split = ({ text }: Piece): Field[] =>
    Array.from(text.replace(LINE_END, '').matchAll(pattern), ([, lead = '', body = '', trail = '']) => ({
      lead,
      body,
      trail,
    }));
  const join = (fields: Field[]) => fields.map(({ lead, body, trail }) => lead + body + trail).join(delimiter);

  const headers = split(first);
  const quotesAll = headers.every(isQuoted);
  // In a lone column, any of these could be taken for the delimiter.
  const special = new RegExp(`["\\r\\n${mark}\\t${sheet.columns.length > 1 ? '' : ',;|'}]|^\\s`, 'u');

  /** Quotes are kept where they were the file's habit, and not only needed by the old text. */
  function spell(given: string, like: Field | undefined): string {
    const lines = (FORMULA.test(given) ? ` ${given}` : given).replaceAll('\n', lineEndOf(like?.body ?? ''));
    const isHabit = like?.body
      ? isQuoted(like) && (quotesAll || !special.test(like.body.slice(1, -1)))
      : quotesAll && given;
    return isHabit || special.test(lines) ? `"${lines.replaceAll('"', '""')}"` : lines;
  }
  function fill(fields: Field[], cells: Cells, models = fields): string {
    for (const [{ index }, value] of cells) {
      // A short row stays short, unless it gets something to hold.
      if (index >= fields.length && value === null) continue;
      while (fields.length <= index)
        fields.push({ lead: /^ $/.exec(headers.at(-1)?.lead ?? '')?.[0] ?? '', body: '', trail: '' });
      fields[index] = { ...(fields[index] as Field), body: spell(String(value ?? ''), models[index]) };
    }
    return join(fields);
  }
  return {
    head: '',
    pieces,
    tail: file.toString('utf8', at),
    usualGap: '',
    lentEnd,
    spare: (gap) => gap,
    change: (piece, cells) => fill(split(piece), cells) + endOf(piece),
    create(cells, model = first) {
      const blanks = headers.map(({ lead }) => ({ lead: lead.slice(0, 1), body: '', trail: '' }));
      return fill(blanks, cells, split(model)) + endOf(model);
    },
  };
}
