import { findArt, type Plan } from '@deckle/deck';
import type { Column } from '../protocol.ts';

/** Enough cells to tell where a column's pictures are. */
const SAMPLE = 5;

const loosely = (key: string) => key.toLowerCase().replace(/[\s_-]/g, '');

const known = new WeakMap<Plan, Column[]>();

function columnOf({ cards, baseDir, keys }: Plan, key: string): Column[] {
  const isRead = keys.has(key);
  const values = cards.map((card) => (isRead ? card.values : card.cells)[key]);
  const types = [...new Set(values.map((value) => (value === null ? 'null' : typeof value)))].sort();
  // React hands neither on as a prop, and a list or an object is no text.
  if (
    key === 'key' ||
    key === 'ref' ||
    (isRead && types.some((type) => !/^(string|number|null|undefined)$/.test(type)))
  )
    return [];
  const filled = values.filter((value) => String(value ?? '').trim());
  const names = filled.slice(0, SAMPLE).filter((value) => typeof value === 'string' && value.length < 200);
  const art = names.length ? findArt(names as string[], baseDir, false) : undefined;
  return [
    {
      key,
      types: isRead ? (types as Column['types']) : [],
      hasBlanks: filled.length < values.length,
      picture: art && [art.folder, art.extension],
    },
  ];
}

/** What a text or a picture can be bound to: the props of the rows, and the columns that a schema could add to them. */
export function listColumns(plan: Plan): Column[] {
  const { deck, keys, cards } = plan;
  const read = new Set([...keys].map(loosely));
  // The deck's own `rows` might drop a new key, and the text would be blank in silence.
  const unread = deck.schema && !deck.rows ? Object.keys(cards[0]?.cells ?? {}) : [];
  const columns =
    known.get(plan) ??
    [...keys, ...unread.filter((key) => !read.has(loosely(key)))].flatMap((key) => columnOf(plan, key));
  known.set(plan, columns);
  return columns;
}
