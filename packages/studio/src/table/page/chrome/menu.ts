// Shows commands as a menu: at a point, or on a phone as a sheet at the bottom.
import { menuItemAfter } from '../../../ui/habits.ts';
import type { Point } from '../../views.ts';
import type { Command } from '../commands/command.ts';
import { button, byId, make } from '../dom.ts';
import { clamp } from '../geometry.ts';
import { pauseLoupe } from './loupe.ts';
import { askNumber } from './questions.ts';

const COUNTS = [1, 2, 3, 4, 5, 7];

const menu = byId('menu');
let opener: Element | null = null;

function close(): void {
  menu.hidePopover();
  // Its title and picture are of a face that may be hidden later.
  menu.replaceChildren();
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

function item(label: string, run: () => unknown, className = 'item'): HTMLElement {
  return Object.assign(button(label, run, className), { role: 'menuitem' });
}

const closing = (run: () => unknown) => () => {
  close();
  run();
};

function countLine({ label, most = 1, count }: Command): HTMLElement {
  const chips = COUNTS.filter((number) => number <= most).map((number) =>
    Object.assign(
      item(
        String(number),
        closing(() => count?.(number)),
        'chip',
      ),
      { ariaLabel: `${label} ${number}` },
    ),
  );
  const other = item(
    '…',
    closing(() => askNumber(label, { value: 1, least: 1, most }, (n) => count?.(n))),
    'chip',
  );
  other.ariaLabel = `${label} another number`;
  return make('div', 'counts', make('span', '', label), ...chips, ...(most > chips.length ? [other] : []));
}

function lineOf(command: Command, descend: (command: Command) => void): HTMLElement {
  const { label, keys = [], run, more } = command;
  if (!run && !more) return countLine(command);
  const line = item(label, run ? closing(run) : () => descend(command));
  const hint = more ? '›' : keys[0]?.replace('1–9', '1');
  if (hint) line.append(Object.assign(make(more ? 'i' : 'kbd', '', hint), { ariaHidden: 'true' }));
  if (more) line.ariaHasPopup = 'menu';
  return line;
}

export function openMenu(groups: Command[][], at: Point, head: Node[] = []): void {
  if (!groups.length) return;
  if (!menu.matches(':popover-open')) opener = document.activeElement;
  function show(shown: Command[][], first: Node[]): void {
    const descend = ({ label, more = [] }: Command) =>
      show([more], [item(`‹ ${label}`, () => show(groups, []), 'item back')]);
    const sections = shown.map((group) => make('div', 'group', ...group.map((one) => lineOf(one, descend))));
    menu.replaceChildren(...head, make('div', 'items', ...first, ...sections));
    menu.showPopover();
    const { offsetWidth: width, offsetHeight: height } = menu;
    menu.style.setProperty('--left', `${clamp(at.x + 2, 8, innerWidth - width - 8)}px`);
    menu.style.setProperty('--top', `${clamp(at.y + 2, 8, innerHeight - height - 8)}px`);
    menu.querySelector<HTMLElement>('.group button')?.focus({ preventScroll: true });
  }
  pauseLoupe(false);
  show(groups, []);
}

function navigate(event: KeyboardEvent): void {
  const { key } = event;
  const [focused, back] = [menu.querySelector<HTMLElement>('button:focus'), menu.querySelector<HTMLElement>('.back')];
  const along = focused?.matches('.chip') && { ArrowRight: 'ArrowDown', ArrowLeft: 'ArrowUp' }[key];
  const next = menuItemAfter(menu, along || key);
  if (key === 'Escape' || key === 'Tab') close();
  else if (next) next.focus();
  else if (key === 'ArrowRight' && focused?.ariaHasPopup) focused.click();
  else if (key === 'ArrowLeft' && back) back.click();
  else return;
  event.preventDefault();
}

export function listenToMenu(): void {
  menu.addEventListener('keydown', navigate);
  menu.addEventListener('toggle', () => menu.matches(':popover-open') || menu.replaceChildren());
  addEventListener('pointerdown', ({ target }) => menu.contains(target as Node) || menu.hidePopover());
}
