import { PICTURE_NAME } from '@deckle/core';
import type { TabColumn } from '@deckle/data';
import { type HeaderRole, isHeaderOf, plain } from './headers.ts';

export interface Column extends TabColumn {
  /** The header, with the words of `TypeDesc` or `type_desc` parted. */
  label: string;
  /** Each row's cell, as the card shows it. */
  texts: string[];
  /** Those that are not blank. */
  filled: string[];
  /** JSON and YAML may hold a list of words in each cell, or data that is no text at all. */
  holds: 'text' | 'lists' | 'data';
}

/** The part that each column plays on the card. */
export interface Roles {
  title?: Column;
  /** Joined, they name the card. */
  names: Column[];
  id?: Column;
  copies?: Column;
  cost?: Column;
  types: Column[];
  colorBy?: Column;
  art?: Column;
  rules: { column: Column; label: string }[];
  details: Column[];
  flavor?: Column;
  stats: Column[];
  unshown: { column: Column; why: string }[];
}

const MOST_STATS = 10;
const MOST_DETAILS = 6;
const NUMBER = /^(?:[-+−×x$€£]?\d[\d.,]*(?:[-–/d]\d+)?(?:[-+]\d+)?[%+*x]?|d\d+|[x*?∞–—-])$/i;

const is = (role: HeaderRole) => (column: Column) => isHeaderOf(role, column.header);
/** By the majority, so that one edit does not give a column another part. */
const mostly = ({ filled }: Column, test: (text: string) => boolean) => filled.filter(test).length > filled.length / 2;
const isNumeric = (column: Column) =>
  mostly(column, (text) => NUMBER.test(text)) && column.filled.every((text) => text.length <= 10);
const isWords = (column: Column) =>
  mostly(column, (text) => !NUMBER.test(text) && !/^#.*[!?]$|^#N\/A$/.test(text) && text.length <= 40);
const isTypeLine = (column: Column) => mostly(column, (text) => !NUMBER.test(text) && text.length <= 70);
const isProse = (column: Column) => mostly(column, (text) => text.length > 40 || /\s.*\s.*[.!?]$/s.test(text));
/** The badge has room for one short word: `Mana Cost` is `Mana`. */
const badgeLabel = ({ label }: Column) => label.replace(/^card /i, '').replace(/ ?cost$/i, '') || label.slice(-4);
const variety = ({ filled }: Column) => new Set(filled).size / filled.length;
const isNamedAfter = (tab: string) => (column: Column) => {
  const header = plain(column.header);
  return [header, `${header}s`, `${header}es`, header.replace(/y$/, 'ies')].includes(plain(tab));
};

export function describeColumn(column: TabColumn): Column {
  const values = column.cells.filter(({ text, value }) => text || (value ?? '') !== '');
  const isList = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.every((item) => typeof item !== 'object');
  const holds = values.every(({ text }) => text)
    ? 'text'
    : values.every(({ value }) => isList(value))
      ? 'lists'
      : 'data';
  const texts = column.cells.map(({ text, value }) => (isList(value) ? value.join(', ') : text).trim());
  const label = column.header
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=[^_])_(?=[^_])|\s+/gu, ' ')
    .replace(/^\p{Ll}/u, (first) => first.toUpperCase());
  return { ...column, label, texts, filled: texts.filter(Boolean), holds };
}

/** Whether a header says that the rows are cards, and not figures or notes beside them. */
export const hasCardHeaders = (columns: Column[], tab: string): boolean =>
  (['title', 'copies', 'rules', 'flavor', 'art', 'cost'] as const).some((role) => columns.some(is(role))) ||
  (columns.length > 1 &&
    (columns.some((column) => isNamedAfter(tab)(column) && isWords(column)) ||
      columns.some(is('type')) ||
      columns.some(is('stat'))));

export const hasCopies = (columns: Column[]): boolean => columns.some(is('copies'));

/** Headers decide first, and then what the cells hold. */
export function findRoles(columns: Column[], tab: string): Roles {
  const free = new Set(columns);
  const unshown: Roles['unshown'] = [];
  const takeAll = (test: (column: Column) => boolean, most = Infinity) =>
    [...free]
      .filter(test)
      .slice(0, most)
      .filter((column) => free.delete(column));
  const take = (test: (column: Column) => boolean) => takeAll(test, 1)[0];
  const leaveOut = (why: string, test: (column: Column) => boolean) =>
    unshown.push(...takeAll(test).map((column) => ({ column, why })));

  leaveOut('it holds data, not text', ({ holds }) => holds === 'data');
  let title = take(is('title'));
  takeAll(({ filled }) => !filled.length);
  const copies =
    take(is('copies')) ?? take((column) => is('count')(column) && mostly(column, (text) => /^\d+$/.test(text)));
  if (title || free.size > 1)
    leaveOut('it looks like your own notes', (column) => is('private')(column) || /^(?:_|\/\/)/.test(column.header));
  const art = take((column) => mostly(column, (text) => PICTURE_NAME.test(text))) ?? take(is('art'));
  leaveOut('a card has one picture', (column) => mostly(column, (text) => PICTURE_NAME.test(text)));
  leaveOut('it holds links', (column) => mostly(column, (text) => /^https?:\/\/\S+$/.test(text)));
  const id = take((column) => is('id')(column) && column.filled.every((text) => text.length <= 40));
  const cost = take(
    (column) => is('cost')(column) && badgeLabel(column).length <= 6 && column.filled.every((text) => text.length <= 4),
  );
  const paint = take((column) => is('color')(column) && mostly(column, (text) => /^#(?:[\da-f]{3}){1,2}$/i.test(text)));
  const color = [...free].find(is('color'));
  const types = [is('type'), is('color'), is('subtype')].flatMap(
    (test) => take((column) => test(column) && isTypeLine(column)) ?? [],
  );
  const flavor = take(is('flavor'));
  const main = takeAll(is('rules'));

  title ??=
    take((column) => isNamedAfter(tab)(column) && isWords(column)) ??
    take((column) => /\S(?:name|title)$/.test(plain(column.header)));
  const isGuess = !title;
  title ??= take((column) => isWords(column) && !isProse(column));
  if (!main.length) main.push(...takeAll(isProse, 1));
  if (!main.length) title ??= take(() => true) ?? types.shift();
  if (!types.length)
    types.push(
      ...takeAll(
        (column) =>
          isWords(column) &&
          !isProse(column) &&
          variety(column) <= 0.5 &&
          column.filled.length === column.texts.length &&
          !mostly(column, (text) => /^(?:yes|no|true|false|y|n)$/i.test(text)),
        1,
      ),
    );

  const stats = takeAll(
    (column) => isNumeric(column) && column.header.length <= 24 && mostly(column, (text) => /\d/.test(text)),
    MOST_STATS,
  );
  const more = takeAll(
    (column) => isProse(column) || /^(?:rule|effect|ability|text)/.test(plain(column.header)),
    MOST_DETAILS,
  );
  const details = takeAll(() => true, MOST_DETAILS);
  leaveOut('the card is full', () => true);
  // A rank names a playing card only together with its suit.
  const suit = isGuess && title ? types.filter((column) => is('suit')(column) || is('color')(column)) : [];
  const first = title ?? id ?? main[0] ?? flavor ?? art ?? cost;
  return {
    title,
    names: first ? [...suit, first] : [],
    id,
    copies,
    cost: cost && Object.assign(cost, { label: badgeLabel(cost) }),
    types,
    colorBy: paint ?? (color && types.includes(color) ? color : types[0]),
    art,
    rules: [
      ...main.map((column) => ({ column, label: '' })),
      ...more.map((column) => ({ column, label: column.label })),
    ],
    details,
    flavor,
    stats,
    unshown,
  };
}
