// What can be done with a stack as a whole.
import type { StackView } from '../../views.ts';
import { openSearch } from '../chrome/looks.ts';
import { ask } from '../connection.ts';
import { isPrivate, isRuled, myHand, surround } from '../state.ts';
import { type Command, grouped } from './command.ts';

function sortMenu({ id: stack }: StackView): Command {
  const columns = surround.columns.filter((column) => column.toLowerCase() !== 'name');
  return {
    label: 'Sort by',
    more: [undefined, ...columns].map((by) => ({ label: by ?? 'Name', run: () => ask({ type: 'sort', stack, by }) })),
  };
}

export function handCommands(hand: StackView): Command[] {
  const { id: stack, shown, count } = hand;
  const mayOrder = count > 1 && !isRuled();
  return grouped([
    mayOrder && sortMenu(hand),
    mayOrder && { label: 'Shuffle the hand', keys: ['R'], run: () => ask({ type: 'shuffle', picks: [{ stack }] }) },
    { label: shown ? 'Hide the hand' : 'Show the hand to all', run: () => ask({ type: 'show', stack, shown: !shown }) },
  ]).flat();
}

/** Drawing and dealing. */
export function drawCommands({ id: stack, count: most }: StackView): Command[] {
  if (!myHand() || stack === myHand()?.id) return [];
  return [
    { label: 'Draw', keys: ['1–9'], most, count: (count) => ask({ type: 'draw', stack, count }) },
    { label: 'Deal', keys: ['Shift+1–9'], most, count: (count) => ask({ type: 'deal', stack, count }) },
  ];
}

export function stackCommands(view: StackView): Command[] {
  if (isPrivate(view)) return handCommands(view);
  const { id: stack, count, spread, zone, pieces } = view;
  if (count < 2) return [];
  return grouped([
    { label: 'Shuffle', keys: ['R'], run: () => ask({ type: 'shuffle', picks: [{ stack }] }) },
    { label: 'Search…', keys: ['/'], run: () => openSearch(stack) },
    !spread && { label: 'Split off', most: count - 1, count: (part) => ask({ type: 'split', stack, count: part }) },
    !spread && { label: 'Cut in half', keys: ['C'], run: () => ask({ type: 'split', stack }) },
    stack !== zone && {
      label: spread ? 'Square up' : 'Fan out',
      keys: spread ? ['X', 'G'] : ['X'],
      run: () => ask({ type: 'fan', stack, spread: !spread }),
    },
    pieces.every(({ name }) => name !== undefined) && sortMenu(view),
  ]).flat();
}
