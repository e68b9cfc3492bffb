// What hands may still do while the rules are on, and where a move's piece is.
import type { Action, Pick } from '../protocol.ts';
import { Refused } from './draft.ts';
import { standInHandle } from './picks.ts';
import { idOf } from './position.ts';
import type { Table } from './table.ts';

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

/** The handle by which a seat knows each piece that is in its sight, by the piece's id. */
export function handlesFor(table: Table, seat: number): Map<string, string> {
  const handles = new Map<string, string>();
  for (const stack of table.stacks.values()) {
    const [isClosed, top] = [table.isClosedTo(stack, seat), stack.pieces.at(-1)];
    const listed = new Set(stack.spread ? stack.pieces : [top]);
    for (const [index, piece] of stack.pieces.entries()) {
      if (listed.has(piece)) handles.set(idOf(piece), isClosed ? standInHandle(stack.id, index) : String(piece.handle));
      // The top of a heap stands for the copies below it.
      else if (!isClosed && piece.up && top?.up && piece.card === top.card)
        handles.set(idOf(piece), String(top.handle));
    }
  }
  return handles;
}

/** An error of the rules may name a piece by its id, and the host is a player too. */
export function withoutPieceIds(table: Table, message: string): string {
  let plain = message;
  if (/#\d/.test(message))
    for (const card of table.cards.keys())
      plain = plain.split(`${card}#`).reduce((done, rest) => done + rest.replace(/^\d*/, 'a piece'));
  return plain;
}
