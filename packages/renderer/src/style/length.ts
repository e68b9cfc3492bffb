import { invalid, isRecord, readFields } from '@deckle/core';
import { type Edges, evenEdges, UNITS_PER_INCH } from '../geometry.ts';

/** A number of units (1/300 inch), or a string with a unit. */
export type Length = number | `${number}${'mm' | 'cm' | 'in' | 'pt' | 'px' | 'em'}`;
export type Percentage = `${number}%`;
export type Size = Length | Percentage | typeof FILL | typeof INFER;

/** One length, a list in CSS order, or named sides. */
export type Spacing = Length | readonly Length[] | { top?: Length; right?: Length; bottom?: Length; left?: Length };

/** A size that takes the room that is left. */
export const FILL = 'fill';
/** A size that hugs the content. */
export const INFER = 'infer';

/** Millimetres as units. */
export const mm = (value: number): number => (value * UNITS_PER_INCH) / 25.4;
/** Inches as units. */
export const inch = (value: number): number => value * UNITS_PER_INCH;
/** Points (1/72 inch) as units. */
export const pt = (value: number): number => (value * UNITS_PER_INCH) / 72;

export const DEFAULT_FONT_SIZE = pt(9);
/** Smaller print cannot be read. */
export const SMALLEST_PRINT = pt(4);

/** Units, or a share of a size that layout will know. */
export type Measure = number | { share: number };
export type Extent = Measure | typeof FILL | typeof INFER;

const UNITS: Record<string, (value: number, em: number) => number> = {
  mm,
  cm: (value) => mm(value * 10),
  in: inch,
  pt,
  px: (value) => value,
  em: (value, em) => value * em,
};

const WITH_UNIT = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(mm|cm|in|pt|px|em|%)\s*$/i;
const A_LENGTH = 'a length (a number, or a string such as "3mm" in mm, cm, in, pt, px or em)';

/** Yoga's floats lose whole units past this. It is some 850 metres. */
const LONGEST = 1e7;

export interface LengthRules {
  /** The font size that `em` refers to. Default: 9pt. */
  em?: number;
  negative?: boolean;
}

function parse(value: unknown, name: string, expected: string, rules: LengthRules): Measure {
  const [, digits, unit = ''] = (typeof value === 'string' && WITH_UNIT.exec(value)) || [];
  const number = digits === undefined ? value : Number(digits);
  if (typeof number !== 'number' || !Number.isFinite(number))
    throw invalid(name, value, expected, Number.isNaN(value) ? ' Check the sum, or the cell, that it comes from.' : '');
  if (number < 0 && !rules.negative) throw invalid(name, value, 'zero or more', ' It cannot be negative.');
  if (unit === '%') return { share: number / 100 };
  const units = UNITS[unit.toLowerCase()]?.(number, rules.em ?? DEFAULT_FONT_SIZE) ?? number;
  if (Math.abs(units) > LONGEST) throw tooLong(name, value);
  // 63.5mm is exactly 750 units, not a hair less.
  return Math.abs(units - Math.round(units)) < 1e-9 ? Math.round(units) : units;
}

function tooLong(name: string, value: unknown): Error {
  return Object.assign(invalid(name, value, 'at most 10,000,000 units'), { code: 'limit' });
}

export function readLength(value: unknown, name: string, rules: LengthRules = {}): number {
  const length = parse(value, name, A_LENGTH, rules);
  if (typeof length === 'number') return length;
  throw invalid(name, value, A_LENGTH, ' It takes no percentage.');
}

export function readMeasure(value: unknown, name: string, rules: LengthRules = {}): Measure {
  return parse(value, name, `${A_LENGTH} or a percentage`, rules);
}

export function readExtent(value: unknown, name: string, em: number): Extent {
  if (value === FILL || value === INFER) return value;
  return parse(value, name, `${A_LENGTH}, a percentage, FILL or INFER`, { em });
}

export const isShare = (extent: Extent | undefined): extent is { share: number } => typeof extent === 'object';

export const toUnits = (measure: Measure, whole: number): number =>
  typeof measure === 'number' ? measure : measure.share * whole;

export function readEdges(value: unknown, name: string, rules: LengthRules): Edges {
  const read = (side: unknown, label: string) => readLength(side ?? 0, label, rules);
  if (Array.isArray(value)) {
    if (value.length < 1 || value.length > 4) throw invalid(name, value, 'a list of one to four lengths');
    const [top = 0, right = top, bottom = top, left = right] = value.map((side, i) => read(side, `${name}[${i}]`));
    return { start: [left, top], end: [right, bottom] };
  }
  if (!isRecord(value)) return evenEdges(read(value, name));
  const { top, right, bottom, left } = readFields(value, name, ['top', 'right', 'bottom', 'left']);
  return {
    start: [read(left, `${name}.left`), read(top, `${name}.top`)],
    end: [read(right, `${name}.right`), read(bottom, `${name}.bottom`)],
  };
}
