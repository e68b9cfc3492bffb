// What hands may still do while the rules are on, and where a move's piece is.
import type { Action, Pick } from '../protocol.ts';
import type { MoveView } from '../views.ts';
import { Refused } from './draft.ts';
import { standInHandle } from './picks.ts';
import { idOf } from './position.ts';
import type { Table } from './table.ts';
import { type LookOf, viewPiece } from './viewer.ts';

function isHarmless(table: Table, action: Action): boolean {
  const isStock = (pick: Pick) =>
    ('stack' in pick ? table.stacks.get(pick.stack) : table.stackWith(Number(pick.piece)))?.pieces[0]?.stock;
  switch (action.type) {
    case 'add':
    case 'change':
    case 'remove':
    case 'show':
    case 'undo':
      return true;
    case 'move':
      return action.moves.every(({ pick }) => isStock(pick));
    case 'turn':
    case 'shuffle':
    case 'lock':
      return action.picks.every(isStock);
    case 'search':
      return table.stacks.get(action.stack)?.pieces.every(({ up }) => up) ?? true;
    default:
      return false;
  }
}

/** A guest takes back only their own move, and the bots' answers with it. */
export function mayUndo({ history }: Table, { seat, isHost }: { seat?: number; isHost?: boolean }): boolean {
  const last = history.at(-1);
  return Boolean(last && (isHost || last.seat === undefined || last.seat === seat));
}

/** Refuses what would move, or show, a piece that the rules know of. */
export function checkUnderRules(table: Table, action: Action, by: { seat?: number; isHost?: boolean }): void {
  if (!isHarmless(table, action))
    throw new Refused(`The rules move the pieces. ${by.isHost ? 'You' : 'The host'} can switch them off.`);
  if (action.type === 'undo' && table.history.length && !mayUndo(table, by))
    throw new Refused("Only the host can undo another player's move.");
}

/** How a seat is shown each of these pieces, by its id. */
export function pointersTo(ids: Set<string | undefined>, table: Table, lookOf: LookOf, seat: number) {
  const pointers = new Map<string | undefined, Omit<MoveView, 'words'>>();
  for (const stack of table.stacks.values()) {
    const [isClosed, top] = [table.isClosedTo(stack, seat), stack.pieces.at(-1)];
    for (const [index, piece] of stack.pieces.entries()) {
      const [id, isSeen] = [idOf(piece), table.sees(seat, piece, stack)];
      if (!ids.has(id)) continue;
      if (stack.spread || piece === top)
        pointers.set(id, { piece: isClosed ? standInHandle(stack.id, index) : String(piece.handle) });
      // The top of a heap stands for the copies below it.
      else if (isSeen && top?.up && piece.card === top.card) pointers.set(id, { piece: String(top.handle) });
      else if (isSeen) pointers.set(id, { buried: viewPiece(table, lookOf, piece, true) });
    }
  }
  return pointers;
}
