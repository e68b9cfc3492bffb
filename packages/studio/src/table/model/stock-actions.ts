// Dice, counters, pawns, cubes and notes.
import { LIMITS } from '../protocol.ts';
import type { Size, Stock } from '../views.ts';
import { Refused } from './draft.ts';
import type { Handlers } from './move-actions.ts';
import { resolvePicks } from './picks.ts';
import type { Piece, Stack } from './table.ts';
import { nameOfPieces } from './words.ts';

export const MOST_PIECES = 20_000;
/** No more stock is added beyond this, so that one guest cannot slow every page down. */
const MOST_STACKS = 3000;

export const STOCK: Record<Stock['kind'], Size & { radius?: number; color: string }> = {
  die: { width: 16, height: 16, radius: 2.5, color: '#f4f1ea' },
  counter: { width: 44, height: 22, radius: 5, color: '#2f3640' },
  pawn: { width: 16, height: 26, color: '#c0392b' },
  cube: { width: 10, height: 10, radius: 1, color: '#c0392b' },
  note: { width: 70, height: 50, radius: 1, color: '#fbe88a' },
};

/** With only the fields that its kind has, and all of those. */
export function wholeStock({
  kind,
  color = STOCK[kind].color,
  sides = 6,
  value,
  text = '',
}: Partial<Stock> & Pick<Stock, 'kind'>): Stock {
  if (kind === 'die') return { kind, color, sides, value: Math.max(1, Math.min(sides, value ?? sides)) };
  if (kind === 'counter')
    return { kind, color, text, value: Math.max(-LIMITS.value, Math.min(LIMITS.value, value ?? 0)) };
  return kind === 'note' ? { kind, color, text } : { kind, color };
}

export const STOCK_ACTIONS: Handlers<'add' | 'change' | 'remove'> = {
  add(draft, _, { stock, x, y }) {
    if (draft.table.size >= MOST_PIECES || draft.table.stacks.size >= MOST_STACKS)
      throw new Refused('The table is full.');
    draft.lay([{ handle: draft.next(), up: true, stock: wholeStock(stock) }], { x, y });
    return `added a ${stock.kind}`;
  },

  change(draft, actor, { piece: handle, by = 0, ...given }) {
    const [picked] = resolvePicks(draft.table, actor, [{ piece: handle }], { mayBeLocked: true });
    const [piece, stack] = [picked?.pieces[0] as Piece, picked?.stack as Stack];
    const before = piece.stock;
    if (!before) throw new Refused('A card is changed in its spreadsheet.');
    const { color = before.color, text = before.text, value = before.value ?? 0 } = given;
    const stock = wholeStock({ ...before, color, text, value: value + by });
    draft.set({ ...stack, pieces: [{ ...piece, stock }] });
    const name = stock.kind === 'counter' && stock.text ? `“${stock.text}”` : `a ${stock.kind}`;
    return stock.value === before.value ? `changed ${name}` : `set ${name} from ${before.value} to ${stock.value}`;
  },

  remove(draft, actor, { picks }) {
    const picked = resolvePicks(draft.table, actor, picks).filter(({ pieces }) => pieces[0]?.stock);
    if (!picked.length) throw new Refused('A card leaves the table when its row is deleted.');
    for (const { stack } of picked) draft.remove(stack.id);
    return `removed ${nameOfPieces(
      draft.table,
      picked.map(({ stack, pieces }) => [pieces[0] as Piece, stack]),
    )}`;
  },
};
