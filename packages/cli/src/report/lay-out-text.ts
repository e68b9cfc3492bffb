import { printable, type TerminalPaint } from '@deckle/core';

/** A user's text, on one line and no longer than this. */
export function clip(text: string, most = 24): string {
  const letters = [...printable(text.replace(/\s+/g, ' '))];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

/** Pads the cells of a table. The first of each row is always set to the left. */
export function alignColumns(rows: string[][], side: 'left' | 'right' = 'left'): string[] {
  const widths = (rows[0] ?? []).map((_, place) =>
    rows.reduce((most, row) => Math.max(most, row[place]?.length ?? 0), 0),
  );
  const pad = (cell: string, place: number) =>
    cell[place && side === 'right' ? 'padStart' : 'padEnd'](widths[place] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export const some = (lines: string[], most = 8): string[] =>
  lines.length > most + 1 ? [...lines.slice(0, most), `… and ${lines.length - most} more, in --json.`] : lines;

/** Empty, if it has no lines. */
export const section = (title: string, lines: string[], paint: TerminalPaint): string =>
  lines.length ? [paint('bold', title), ...lines.map((line) => `  ${line}`)].join('\n') : '';
