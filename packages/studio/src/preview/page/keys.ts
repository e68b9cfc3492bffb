import { stepDetail } from './detail.ts';
import { byId } from './dom.ts';
import { state } from './state.ts';
import { zoomBy } from './toolbar.ts';

const BUTTONS: Record<string, string> = {
  1: 'view-cards',
  2: 'view-sheets',
  f: 'flip',
  t: 'trim',
  b: 'bleed',
  s: 'safe',
  i: 'boxes',
  p: 'problems',
  d: 'download',
  '?': 'help-button',
};

function actionFor({ key, target }: KeyboardEvent, focusGallery: () => void): (() => void) | undefined {
  const search = byId<HTMLInputElement>('search');
  // A menu takes letters and arrows for itself.
  if (target instanceof HTMLSelectElement) return undefined;
  if (target === search) return key === 'Enter' || key === 'ArrowDown' ? focusGallery : undefined;
  const button = BUTTONS[key.toLowerCase()];
  if (button) return () => byId(button).click();
  if (key === '/') return () => search.select();
  if (key === '+' || key === '=') return () => zoomBy(1.25);
  if (key === '-') return () => zoomBy(0.8);
  if (target instanceof HTMLInputElement || document.querySelector(':popover-open')) return undefined;
  if (!state.opened) return key.startsWith('Arrow') ? focusGallery : undefined;
  if (key === 'Escape') return () => byId('close').click();
  if (key === 'ArrowLeft' || key === 'ArrowRight') return () => stepDetail(key === 'ArrowLeft' ? -1 : 1);
  return undefined;
}

export function wireKeys(focusGallery: () => void): void {
  document.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    const act = actionFor(event, focusGallery);
    if (!act) return;
    event.preventDefault();
    act();
  });
}
