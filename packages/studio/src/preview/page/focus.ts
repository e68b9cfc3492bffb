import { useLayoutEffect } from 'react';
import { listedItems } from './items.ts';
import { state, update, updateNow } from './state.ts';

type Focus = (key?: string) => void;

let target: Focus | undefined;

/** Makes a list the one that `focusList` goes to. */
export function useFocusTarget(focus: Focus | undefined): void {
  useLayoutEffect(() => {
    if (!focus) return;
    target = focus;
    return () => {
      target = undefined;
    };
  });
}

/** Scrolls to an item and gives it the focus. Without a key, to the one that had it last. */
export const focusList: Focus = (key) => target?.(key);

export function closeDetail(): void {
  const { opened } = state;
  updateNow({ opened: undefined });
  focusList(opened);
}

/** Goes past the card's boxes, to the first field of its row, or to the inspector's tabs if there is none. */
export function focusInspector(): void {
  const find = (selector: string) => document.querySelector<HTMLElement>(`#detail ${selector}`);
  (find('#cells :is(input, select, textarea):enabled') ?? find('.tabs [aria-pressed=true]'))?.focus();
}

/** Opens the item before or after the open one. */
export function stepDetail(steps: number): void {
  const items = listedItems();
  const next = items[items.findIndex(({ key }) => key === state.opened) + steps];
  if (next) update({ opened: next.key });
}
