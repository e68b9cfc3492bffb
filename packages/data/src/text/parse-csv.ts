import { DeckleError, messageOf } from '@deckle/core';
import { CsvError, parse } from 'csv-parse/sync';
import { type GridRow, textCell } from '../cells.ts';
import { checkRowsSoFar } from '../check-size.ts';
import type { Reading } from '../options.ts';
import type { Grid } from '../shape-grid.ts';
import type { Content } from '../source/content.ts';
import { detectDelimiter, LENIENT } from './detect-delimiter.ts';

/** By row number: its part of the text, from any blank lines above it to its line's end. */
export type RowSources = Map<number, Buffer>;

/** Splits UTF-8 text into its filled rows. */
export function parseCsv(file: Buffer, content: Content, reading: Reading, sources?: RowSources): Grid {
  const whole = withoutFence(file);
  // Excel hides this line, so it takes no row number.
  const declared = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n|$)/i.exec(whole.toString('utf8', 0, 1024));
  const text = whole.subarray(Buffer.byteLength(declared?.[0] ?? ''));
  const usual = content.format === 'tsv' ? '\t' : ',';
  const delimiter = declared?.[1] ?? content.delimiter ?? detectDelimiter(text, usual, reading.wanted);
  const pieces = text.toString('utf8', 0, 4096).split(delimiter).slice(1);
  const spaced = pieces.filter((piece) => piece.startsWith(' ')).length * 2 > pieces.length;
  return { rows: splitRows(text, delimiter, true, reading, sources), delimiter, spaced };
}

/** A table that was copied from a chat may have Markdown's fence round it. Its first line stays, blank. */
function withoutFence(text: Buffer): Buffer {
  const opening = /^```\w*(?=[\r\n])/.exec(text.toString('latin1', 0, 32))?.[0];
  const end = opening ? text.lastIndexOf('```') : 0;
  return opening && end > 0 && !text.toString('utf8', end + 3).trim() ? text.subarray(opening.length, end) : text;
}

function splitRows(text: Buffer, delimiter: string, trim: boolean, reading: Reading, sources?: RowSources): GridRow[] {
  const rows: GridRow[] = [];
  let start = 0;
  const takeRecord = (fields: string[], info: { records: number; empty_lines: number; bytes: number }) => {
    const number = info.records + info.empty_lines;
    const source = text.subarray(start, info.bytes);
    start = info.bytes;
    sources?.set(number, source);
    const cells = fields.map((field) => {
      if (!field.startsWith('"') || source.includes(`"${field.replaceAll('"', '""')}"`)) return textCell(field);
      // Several lines without proper quotes: a stray quote has swallowed the rows below it.
      if (/[\r\n]/.test(field)) throw unclosedQuote(number, reading);
      return textCell(/^"([^"]*)"\s+$/.exec(field)?.[1] ?? field);
    });
    if (cells.some((cell) => cell !== undefined)) checkRowsSoFar(rows.push({ number, cells }), reading);
    return null;
  };
  try {
    parse(text, { ...LENIENT, delimiter, rtrim: trim, on_record: takeRecord });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser cannot both allow padding after a closing quote and read `"Run!" she said`.
    if (trim && error.code !== 'CSV_QUOTE_NOT_CLOSED') return splitRows(text, delimiter, false, reading, sources);
    const number = Number(error.records) + Number(error.empty_lines) + 1;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') throw unclosedQuote(number, reading);
    const message = `${reading.label}: row ${number} cannot be read (${messageOf(error)}). Save the file again as CSV.`;
    throw new DeckleError('data', message, undefined, { cause: error });
  }
}

function unclosedQuote(number: number, { label }: Reading): DeckleError {
  const mend = 'Close it, or put the cell in quotes and double each quote within: """Run!"" she said".';
  return new DeckleError('data', `${label}: a cell in row ${number} opens a quote that it does not close. ${mend}`);
}
