import { redo, undo } from './edits.ts';
import { closeDetail, focusInspector, focusList, stepDetail } from './focus.ts';
import { openedItem } from './items.ts';
import { state, update } from './state.ts';

export const ZOOM = { min: 90, max: 750, step: 10 };

function zoomBy(factor: number): void {
  const { min, max, step } = ZOOM;
  update({ zoom: Math.max(min, Math.min(max, Math.round((state.zoom * factor) / step) * step)) });
}

const takesText = (target: EventTarget | null): target is HTMLElement =>
  target instanceof HTMLElement &&
  target.matches('textarea, select, input:not([type=range], [type=checkbox], [type=radio], [type=color])');

/** In a text field the browser undoes, unless the field is within `data-saves`, where typing is an edit already. */
function historyAction({ key, target, shiftKey }: KeyboardEvent): (() => unknown) | undefined {
  if (takesText(target) && !target.closest('select, [data-saves]')) return undefined;
  return { z: shiftKey ? redo : undo, y: redo }[key.toLowerCase()];
}

function actionFor({ key, target, repeat }: KeyboardEvent): (() => void) | undefined {
  const search = document.querySelector<HTMLInputElement>('#search');
  if (target === search) return key === 'Enter' || key === 'ArrowDown' ? () => focusList() : undefined;
  if (takesText(target))
    return key === 'Escape' && target.closest('#detail') ? () => document.getElementById('detail')?.focus() : undefined;
  const button = [...document.querySelectorAll('button')].find(
    ({ ariaKeyShortcuts }) => ariaKeyShortcuts === key.toLowerCase(),
  );
  if (button) return () => button.click();
  if (key === '/') return () => search?.select();
  if (key === '+' || key === '=') return () => zoomBy(1.25);
  if (key === '-') return () => zoomBy(0.8);
  if (target instanceof HTMLInputElement && target.type !== 'checkbox') return undefined;
  if (document.querySelector(':popover-open, dialog[open]')) return undefined;
  if (!openedItem())
    return key.startsWith('Arrow') && /^(cards|sheets)$/.test(state.view) ? () => focusList() : undefined;
  if (key === 'Escape') return closeDetail;
  // Not the key that opened the card and is still held.
  if (key === 'Enter' && !repeat && target === document.getElementById('detail')) return focusInspector;
  if (key === 'ArrowLeft' || key === 'ArrowRight') return () => stepDetail(key === 'ArrowLeft' ? -1 : 1);
  return undefined;
}

/** A part keeps a key for itself with `preventDefault`. */
export function wireKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || event.altKey) return;
    const act = event.ctrlKey || event.metaKey ? historyAction(event) : actionFor(event);
    if (!act) return;
    event.preventDefault();
    act();
  });
}
