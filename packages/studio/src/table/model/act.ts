import type { Action } from '../protocol.ts';
import { Draft, type Outcome, Refused } from './draft.ts';
import { MOVE_ACTIONS } from './move-actions.ts';
import { type Actor, resolvePicks, stackFor } from './picks.ts';
import { STACK_ACTIONS } from './stack-actions.ts';
import { STOCK_ACTIONS } from './stock-actions.ts';
import type { Piece, Table } from './table.ts';
import { nameOfPlace, nameOfStack } from './words.ts';

const HANDLERS = { ...MOVE_ACTIONS, ...STACK_ACTIONS, ...STOCK_ACTIONS };

/** Only the rules' chance is turned back. A shuffle by hand that is undone and done again gives a new order. */
function undo(draft: Draft, actor: Actor): Outcome {
  const { table } = draft;
  const last = table.history.at(-1);
  if (!last) throw new Refused('There is nothing to undo.');
  for (const [id, stack] of last.stacks) {
    // Only its owner shows or hides a hand.
    if (stack) draft.set({ ...stack, shown: table.stacks.get(id)?.shown });
    else draft.remove(id);
  }
  const { isOff, seed } = table.progress ?? {};
  const progress = last.progress && { ...last.progress, isOff, seed };
  return draft.finish(`undid “${last.text}”`, actor, { history: 'pop', ...(progress && { progress }) });
}

/** What an action would do. It changes nothing, and throws `Refused`. `seen` is for the actor's eyes alone. */
export function act(table: Table, actor: Actor, action: Action): Outcome & { seen?: Piece[] } {
  const draft = new Draft(table);
  if (action.type === 'undo') return undo(draft, actor);
  if (action.type === 'search') {
    const stack = stackFor(table, actor, action.stack, { mayBeLocked: true });
    return { ...draft.finish(`searched ${nameOfStack(table, actor, stack)}`, actor), seen: stack.pieces };
  }
  if (action.type === 'peek') {
    const [picked] = resolvePicks(table, actor, [action.pick], { mayBeLocked: true });
    const place = picked && nameOfPlace(table, actor, picked.stack);
    return { ...draft.finish(`peeked at a card${place ? ` in ${place}` : ''}`, actor), seen: picked?.pieces.slice(-1) };
  }
  const handle = HANDLERS[action.type] as (draft: Draft, actor: Actor, action: Action) => string | undefined;
  const text = handle(draft, actor, action);
  return draft.finish(text, actor, text && action.type !== 'show' ? { history: 'push' } : {});
}
