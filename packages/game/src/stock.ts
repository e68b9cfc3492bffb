import { invalid, optional, readBoolean, readChoice, readFields, readNumber, readString } from '@deckle/core';
import { type Color, type Length, readColor } from '@deckle/renderer';
import { type Millimetres, readPair } from './lengths.ts';

const KINDS = ['die', 'counter', 'pawn', 'cube', 'note'] as const;

/** Pieces that come from no deck. */
export interface StockOptions {
  /** Required. */
  kind: (typeof KINDS)[number];
  /** Default: 1. */
  count?: number;
  /** Each seat gets so many. Default: `false`. */
  perSeat?: boolean;
  /** Default: that of its seat, or else one that suits its kind. */
  color?: Color;
  /** Of a die. Default: 6. */
  sides?: number;
  /** What a counter starts at. Default: 0. */
  value?: number;
  /** A counter's label, or a note's words. Default: none. */
  text?: string;
  /** The centre of the first, from that of the table. Not for `perSeat`. Default: below the zones. */
  at?: readonly [Length, Length];
}

export interface StockPlan extends Pick<StockOptions, 'kind' | 'sides' | 'value' | 'text'> {
  count: number;
  perSeat: boolean;
  color?: string;
  at?: Millimetres;
}

function readOne(value: unknown, index: number): StockPlan {
  const name = `stock[${index}]`;
  const given = readFields(value, name, ['kind', 'count', 'perSeat', 'color', 'sides', 'value', 'text', 'at']);
  const whole = (field: 'count' | 'sides' | 'value', min: number, max: number) =>
    optional(given[field], (number) => readNumber(number, `${name}.${field}`, { min, max, whole: true }));
  const perSeat = readBoolean(given.perSeat ?? false, `${name}.perSeat`);
  if (perSeat && given.at) throw invalid(`${name}.at`, given.at, 'left out, since each seat has its own');
  return {
    kind: readChoice(given.kind, `${name}.kind`, KINDS),
    count: whole('count', 1, 1000) ?? 1,
    perSeat,
    color: optional(given.color, (color) => readColor(color, `${name}.color`).slice(0, 7)),
    sides: whole('sides', 2, 100),
    value: whole('value', -1e6, 1e6),
    text: optional(given.text, (text) => readString(text, `${name}.text`)),
    at: readPair(given.at, `${name}.at`),
  };
}

export function readStock(stock: unknown): StockPlan[] {
  if (!Array.isArray(stock)) throw invalid("The game's stock", stock, "a list such as [{ kind: 'die' }]");
  return Array.from(stock, readOne);
}
