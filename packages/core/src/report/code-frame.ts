import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceLocation } from '../errors.ts';
import { printable, shortPath, type TerminalPaint } from './terminal.ts';

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep;

/** The innermost place in an error's stack that is the user's own code. */
export function sourceOfThrow(error: unknown): SourceLocation | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, inner, bare, line, column] of stack.matchAll(
    /^\s+at (?:.*? \((.+)|(?:async )?(.+)):(\d+):(\d+)\)?$/gm,
  )) {
    const place = inner ?? bare ?? '';
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const isOurs = file.startsWith(OWN_FOLDER) || /[\\/]node_modules[\\/]|[\\/]deckle-\w+[\\/]deck\.mjs$/.test(file);
    if (isAbsolute(file) && !isOurs) return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

export const formatSource = ({ file, line, column }: SourceLocation): string => `${shortPath(file)}:${line}:${column}`;

/** A place, with the lines round it. */
export function codeFrame(source: SourceLocation, paint: TerminalPaint): string {
  let lines: string[] = [];
  try {
    lines = readFileSync(source.file, 'utf8').split(/\r?\n/);
  } catch {
    // The place alone is still of use.
  }
  const first = Math.max(1, source.line - 2);
  const width = String(source.line + 1).length;
  const shown = lines.slice(first - 1, source.line + 1).flatMap((whole, index) => {
    const text = printable(whole.slice(0, 200));
    const gutter = `${String(first + index).padStart(width)} |`;
    if (first + index !== source.line) return paint('dim', `  ${gutter} ${text}`.trimEnd());
    const indent = text.slice(0, source.column - 1).replace(/[^\t]/g, ' ');
    return [`${paint('red', '>')} ${gutter} ${text}`, `  ${' '.repeat(width)} | ${indent}${paint('red', '^')}`];
  });
  return [paint('cyan', formatSource(source)), ...shown].join('\n');
}
