import { DeckleError, didYouMean, isRecord } from '@deckle/core';
import { findDecimalMarks, headerKey, parseNumber } from '@deckle/data';
import { isAutomatic, isHeaderOf, type Plan } from '@deckle/deck';
import type { CardName, ColumnStats, DeckStatsOptions } from './result.ts';
import { type Amount, iconsIn, readAmount, withoutTags } from './words.ts';

export interface Cell {
  /** With its markup. */
  text: string;
  /** What it counts as: nothing if it is blank, and several things in a list. */
  values: (number | string)[];
  number?: number;
  amount?: Amount;
}

export interface Column extends Pick<ColumnStats, 'name' | 'kind' | 'role'> {
  /** One for each card. */
  cells: Cell[];
}

export interface Sheet {
  deck: string;
  cards: (CardName & { copies: number })[];
  columns: Column[];
}

const LABEL_ROLES = ['title', 'id', 'copies', 'art', 'flavor', 'private'] as const;
const LABEL = /^(?:palette|scene|artist|illustrator|credits?|background|(?:card|collector)?number|\w*icon)$/;
const FILE_OR_COLOUR = /\.(?:png|jpe?g|webp|gif|avif|tiff?|svg)$|^https?:\/\/|^#(?:[\da-f]{3}){1,2}$/i;
const LIST = /^(?:keywords?|tags|traits|subtypes|mechanics)$/;
const NOTHING = /^(?:[-–—]|n\/a)$/i;

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join(', ');
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  if (isRecord(value))
    return '$$typeof' in value
      ? ''
      : textOf(
          Object.entries(value).map(([key, inner]) =>
            typeof inner === 'object' ? key : typeof inner === 'number' ? `${inner} ${key}` : `${key} ${textOf(inner)}`,
          ),
        );
  const text = typeof value === 'function' ? '' : String(value ?? '').trim();
  return NOTHING.test(text) ? '' : text;
}

const mostly = <T>(items: T[], test: (item: T) => unknown) => items.filter(test).length > items.length / 2;
const isProse = (text: string) => text.length > 40 || /\s.*\s.*\s|\s.*[.!?]$|。/s.test(text);

function readCells(
  name: string,
  given: unknown[],
  isCost: boolean,
  decimal?: '.' | ',',
): Omit<Column, 'name' | 'role'> {
  const texts = given.map(textOf);
  const marks = findDecimalMarks(texts);
  const mark = decimal ?? (marks.size === 1 && marks.has(',') ? ',' : '.');
  const cells = texts.map((text, card): Cell => {
    const plain = withoutTags(text).trim();
    if (!plain) return { text: '', values: [] };
    const value = given[card];
    const number = typeof value === 'number' && Number.isFinite(value) ? value : parseNumber(plain)[mark];
    if (number !== undefined) return { text, values: [number], number };
    const amount = isCost || iconsIn(plain).length ? readAmount(plain) : undefined;
    return { text, values: [plain], amount };
  });
  const filled = cells.filter(({ text }) => text);
  const isCounted = ({ number, amount }: Cell) => number !== undefined || amount;
  const totalOf = ({ amount }: Cell) => amount && [...amount.values()].reduce((sum, count) => sum + count);
  // One icon on each card is a suit, and not an amount.
  if (mostly(filled, isCounted) && (isCost || filled.some((cell) => isCounted(cell) && totalOf(cell) !== 1))) {
    for (const cell of filled) {
      cell.number ??= totalOf(cell);
      if (cell.number !== undefined) cell.values = [cell.number];
    }
    return { kind: filled.some(({ amount }) => amount) ? 'icons' : 'number', cells };
  }
  const words = (split: (text: string) => string[]) =>
    cells.map(({ text }) => ({ text, values: [...new Set(split(withoutTags(text).trim()))].filter(Boolean) }));
  if (LIST.test(headerKey(name)) || given.some(Array.isArray))
    return { kind: 'list', cells: words((text) => text.split(/[,;|\n]/).map((item) => item.trim())) };
  const isText = isHeaderOf('rules', name) || mostly(filled, ({ values }) => isProse(String(values[0])));
  return { kind: isText && !isHeaderOf('type', name) ? 'text' : 'category', cells: words((text) => [text]) };
}

/** Each column's values: the schema's where it has them, and the spreadsheet's own where it has not. */
function gather({ deck, cards }: Plan): Map<string, { name: string; given: unknown[] }> {
  const columns = new Map<string, { name: string; given: unknown[] }>();
  cards.forEach(({ cells, values }, card) => {
    for (const [name, value] of [...Object.entries(cells), ...(isAutomatic(deck) ? [] : Object.entries(values))]) {
      const column = columns.get(headerKey(name)) ?? { name, given: Array(cards.length).fill(undefined) };
      column.name = name;
      column.given[card] = value;
      columns.set(headerKey(name), column);
    }
  });
  return columns;
}

/** Whatever the spelling of its header. */
export function findColumn<One extends { name: string }>(columns: One[], name: string, deck: string): One {
  const found = columns.find((column) => headerKey(column.name) === headerKey(name));
  if (found) return found;
  const names = columns.map((column) => column.name);
  const mend = didYouMean(name, names) || ` Its columns are ${names.join(', ')}.`;
  throw new DeckleError('invalid-option', `The deck "${deck}" has no column "${name}".${mend}`);
}

/** Decides what each column holds, and what it is for. */
export function readColumns(plan: Plan, { cost, type }: DeckStatsOptions): Sheet {
  const { name: deck, copies, id, decimal } = plan.deck;
  const all = [...gather(plan).values()];
  const named = (names: string | readonly string[]) => [names].flat().map((name) => findColumn(all, name, deck));
  const plainCosts = all.filter(({ name }) => isHeaderOf('cost', name)).slice(0, 1);
  const partCosts = all.filter(({ name }) => /^cost(?!\p{Ll})|(?:Cost|[\s_-]cost)$/u.test(name));
  const costs = cost === undefined ? (plainCosts.length ? plainCosts : partCosts) : named(cost);
  const [types] = type === undefined ? all.filter(({ name }) => isHeaderOf('type', name)) : named(type || []);
  const hasTitle = all.some(({ name }) => isHeaderOf('title', name));
  const columns = all.map((one, place): Column => {
    const { name, given } = one;
    const { kind, cells } = readCells(name, given, costs.includes(one), decimal);
    const filled = cells.flatMap(({ text }) => text || []);
    const isName = !hasTitle && !place && kind === 'category' && new Set(filled).size === cells.length;
    const isLabel =
      isName ||
      LABEL_ROLES.some((role) => isHeaderOf(role, name)) ||
      LABEL.test(headerKey(name)) ||
      [copies, id].some((column) => typeof column === 'string' && headerKey(column) === headerKey(name)) ||
      mostly(filled, (text) => FILE_OR_COLOUR.test(text));
    const role = costs.includes(one) ? 'cost' : one === types ? 'type' : isLabel ? 'label' : 'other';
    return { name, kind, role, cells };
  });
  const cards = plan.cards.map(({ title, row, copies }) => ({ name: title, row, copies }));
  return { deck, cards, columns };
}

export const hasNumbers = ({ kind }: Pick<Column, 'kind'>): boolean => kind === 'number' || kind === 'icons';

/** One or more columns as one. A blank adds nothing, and a word, such as X, leaves no sum. */
export function addColumns(columns: Column[]): Column {
  const first = columns[0] as Column;
  const cells = first.cells.map((blank, card): Cell => {
    const filled = columns.flatMap(({ name, cells }) => (cells[card]?.text ? { ...cells[card], name } : []));
    const word = filled.find(({ number }) => number === undefined);
    if (word || !filled.length) return word ?? blank;
    const number = filled.reduce((sum, cell) => sum + (cell.number ?? 0), 0);
    const amount: Amount = new Map();
    for (const cell of filled)
      for (const [part, times] of cell.amount ?? [[columns.length > 1 ? cell.name : '', cell.number ?? 0] as const])
        amount.set(part, (amount.get(part) ?? 0) + times);
    return { text: String(number), values: [number], number, amount };
  });
  return { ...(columns.find(hasNumbers) ?? first), name: columns.map(({ name }) => name).join(' + '), cells };
}
