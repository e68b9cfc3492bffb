import type { Column, Sheet } from '../cells.ts';
import type { CellValue } from './edits.ts';

export type Cells = Map<Column, CellValue>;

/** A row's own text, and what lies between it and the row above. */
export interface Piece {
  number: number;
  gap: string;
  text: string;
}

/** A file cut into its rows, with the means to write one in the file's own style. */
export interface Layout {
  head: string;
  pieces: Piece[];
  tail: string;
  /** What goes before a new row. */
  usualGap: string;
  /** What must stay of a gap that no longer parts two rows. */
  spare(gap: string): string;
  change(piece: Piece, cells: Cells, isCopy: boolean): string;
  /** A new row, in the style of `model`. */
  create(cells: Cells, model: Piece | undefined): string;
  /** Stands in for a list that has lost all its rows. */
  empty?: string;
  /** Was added to a last line that had none, and is taken off again. */
  lentEnd?: string;
}

/** Edits as they fall on one reading of the file. */
export interface Plan {
  sheet: Sheet;
  changed: Map<number, Cells>;
  removed: Set<number>;
  /** By the row that they follow, which is 0 in an empty list. */
  added: Map<number, Addition[]>;
  columns: Column[];
}

export interface Addition {
  cells: Cells;
  isCopy: boolean;
}

export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** `text` starts at `offset` of what the splices count in. */
export function splice(text: string, splices: Splice[], offset = 0): string {
  let [result, at] = ['', 0];
  for (const { start, end, text: put } of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, start - offset) + put;
    at = end - offset;
  }
  return result + text.slice(at);
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

/** Cuts text at the spans of a list's rows. With no rows, it is cut at `inside`. */
export function cut(text: string, spans: Omit<Splice, 'text'>[], inside = 0): Pick<Layout, 'head' | 'pieces' | 'tail'> {
  return {
    head: text.slice(0, spans[0]?.start ?? inside),
    pieces: spans.map(({ start, end }, place) => ({
      number: place + 1,
      gap: text.slice(spans[place - 1]?.end ?? start, start),
      text: text.slice(start, end),
    })),
    tail: text.slice(spans.at(-1)?.end ?? inside),
  };
}

export function rewrite(layout: Layout, { changed, removed, added }: Plan): string {
  const { head, pieces, tail, usualGap, spare, lentEnd } = layout;
  const parts = [head];
  let count = 0;
  const put = (gap: string, text: string) => parts.push(count++ ? gap : spare(gap), text);
  for (const { cells } of added.get(0) ?? []) put(usualGap, layout.create(cells, undefined));
  for (const piece of pieces) {
    const cells = changed.get(piece.number);
    if (removed.has(piece.number)) parts.push(spare(piece.gap));
    else put(piece.gap, cells ? layout.change(piece, cells, false) : piece.text);
    for (const { cells, isCopy } of added.get(piece.number) ?? [])
      put(usualGap, isCopy ? layout.change(piece, cells, true) : layout.create(cells, piece));
  }
  const text = [...parts, count ? '' : (layout.empty ?? ''), tail].join('');
  return lentEnd ? text.replace(/(?:\r\n?|\n)$/, '') : text;
}
