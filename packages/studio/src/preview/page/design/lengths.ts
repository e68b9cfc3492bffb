// Lengths in the units that the user wrote them in.
import type { Scalar, Value } from '../../design/protocol.ts';

/** Of each unit: the renderer's units in one, the decimals that are worth writing, and the step of a nudge. */
const UNITS: Record<string, [size: number, decimals: number, step: number]> = {
  '': [1, 0, 5],
  px: [1, 0, 5],
  mm: [300 / 25.4, 2, 0.5],
  cm: [3000 / 25.4, 3, 0.05],
  in: [300, 3, 0.025],
  pt: [300 / 72, 1, 1],
  em: [Number.NaN, 2, 0.1],
  '%': [Number.NaN, 1, 1],
};

/** What `em` and `%` are of. */
export interface Scale {
  em: number;
  whole?: number;
}

export function splitLength(value: Value | undefined): { number: number; unit: string } | undefined {
  const [, digits, unit = ''] =
    /^([-+]?(?:\d+\.?\d*|\.\d+))\s*(mm|cm|in|pt|px|em|%)?$/i.exec(String(value).trim()) ?? [];
  return digits === undefined ? undefined : { number: Number(digits), unit: unit.toLowerCase() };
}

const rulesOf = (unit: string) => UNITS[unit] ?? [1, 0, 1];

const sizeOf = (unit: string, { em, whole = Number.NaN }: Scale) =>
  unit === 'em' ? em : unit === '%' ? whole / 100 : rulesOf(unit)[0];

export const joinLength = (number: number, unit: string): Scalar => (unit ? `${number}${unit}` : number);

export function toUnits(value: Value | undefined, scale: Scale): number {
  const length = splitLength(value);
  return length ? length.number * sizeOf(length.unit, scale) : 0;
}

/** The unit of a value, or of the first in a list that has one. A bare 0 has none. */
export function unitOf(value: Value | undefined, otherwise: string): string {
  return (
    [value]
      .flat()
      .map(splitLength)
      .find((length) => length && (length.unit || length.number))?.unit ?? otherwise
  );
}

export function fromUnits(units: number, unit: string, scale: Scale): Scalar {
  if (!sizeOf(unit, scale)) return fromUnits(units, 'mm', scale);
  const number = +(units / sizeOf(unit, scale)).toFixed(rulesOf(unit)[1]);
  return number ? joinLength(number, unit) : 0;
}

/** In that unit. */
export const stepOf = (unit: string): number => rulesOf(unit)[2];

/** In the renderer's units, for a file that is written in `unit`. */
export const gridOf = (unit: string): number => stepOf(unit) * rulesOf(unit)[0];
