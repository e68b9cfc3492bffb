import { relative } from 'node:path';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type TerminalPaint = (style: keyof typeof CODES, text: string) => string;

export const noPaint: TerminalPaint = (_, text) => text;

export function paintFor(stream: NodeJS.WriteStream): TerminalPaint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const colours = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb');
  return colours ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : noPaint;
}

/** A cell's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** From the working directory, where that is the shorter way. */
export function shortPath(path: string): string {
  const near = relative('.', path) || '.';
  return near.length < path.length ? near : path;
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** A path as it is typed in a command. */
export const asArgument = (path: string): string => (/^[\w./\\:@-]+$/.test(path) ? path : `"${path}"`);
