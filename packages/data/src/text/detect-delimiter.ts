import { type Options, parse } from 'csv-parse/sync';
import { HEADER_SEARCH } from '../check-size.ts';
import { countWanted } from '../find-header.ts';

/** CSV as it is typed by hand. */
export const LENIENT = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
  ltrim: true,
} satisfies Options;

const SAMPLE_BYTES = 256 * 1024;

/** The delimiter under which the first rows look most like a table. `usual` wins a tie, and reads a single column. */
export function detectDelimiter(text: Buffer, usual: string, wanted: ReadonlySet<string>): string {
  const sample = text.subarray(0, SAMPLE_BYTES);
  const present = [...new Set([usual, '\t', ';', ',', '|'])].filter((delimiter) => sample.includes(delimiter));
  let best = { delimiter: usual, score: 0 };
  for (const delimiter of present) {
    if (present.length === 1 && delimiter === usual) break;
    const score = scoreTable(sampleRecords(sample, delimiter), sample, delimiter, wanted);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

function sampleRecords(sample: Buffer, delimiter: string): string[][] {
  // A wrong delimiter, or the cut at the sample's end, may leave a quote open.
  return parse(sample, { ...LENIENT, delimiter, to: HEADER_SEARCH, skip_records_with_error: true });
}

function scoreTable(records: string[][], sample: Buffer, delimiter: string, wanted: ReadonlySet<string>): number {
  const split = records.filter((record) => record.length > 1);
  if (!split.length) return 0;
  const matches = Math.max(...split.map((record) => countWanted(record, wanted)));
  const splitsFirst = split[0] === records[0];
  // Below a lone header, a mark that is rare, or always has a space after it, is punctuation.
  const isProse = () => ';|'.includes(delimiter) && !new RegExp(`[${delimiter}][^ ]`).test(sample.toString());
  if (!splitsFirst && !matches && (split.length < 2 || split.length * 4 < records.length || isProse())) return 0;

  // Rows may be shorter than their header, but not longer; a title may stand above it.
  const fits = split.slice(0, 3).map(({ length: width }, place) => {
    const below = split.slice(place);
    const fit = below.reduce((sum, { length }) => sum + (length === width ? 1 : length < width ? 0.9 : 0), 0);
    return fit + Math.min(width, 50) / 100;
  });
  // A tab is hardly ever part of a cell's text.
  return matches * 1000 + Math.max(...fits) + (splitsFirst ? 0.5 : 0) + (delimiter === '\t' ? 1.5 : 0);
}
