// How numbers and lists are written in a report.
import type { Interval } from '@deckle/game';

export const whole = (number: number): string => Math.round(number).toLocaleString('en-US');
export const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

/** An effect, as wins in a hundred games. */
export function points(effect: number, decimals = 1): string {
  const size = Math.abs(effect * 100).toFixed(decimals);
  return Number(size) ? `${effect < 0 ? '−' : '+'}${size}` : size;
}

export const span = ([low, high]: Interval, write: (value: number) => string): string =>
  `${write(low)} to ${write(high)}`;

/** So many digits that count, but never less than the whole part. */
export const short = (number: number, digits = 3): string =>
  String(Math.abs(number) >= 10 ** digits ? Math.round(number) : Number(Number(number.toFixed(8)).toPrecision(digits)));

export const listSome = (items: string[], most: number): string =>
  items.length > most + 1 ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
