// The log: its latest lines in a corner for a moment, and all of it in a panel.
import type { LogLine } from '../../views.ts';
import { byId, make, tinted } from '../dom.ts';
import { log } from '../state.ts';

const LATEST = 4;
/** In milliseconds. */
const LINGER = 7000;

const [panel, lines, ticker] = [byId('log'), byId('log-lines'), byId('ticker')];

const lineOf = ({ by, text, isMove }: LogLine) =>
  make('li', '', ...(by ? [tinted(make('b', '', by.name), by.color), isMove ? ': ' : ' '] : []), text);

function fillPanel(): void {
  const isAtEnd = lines.scrollTop + lines.clientHeight > lines.scrollHeight - 30;
  const top = lines.scrollTop;
  lines.replaceChildren(...(panel.hidden ? [] : log.map(lineOf)));
  lines.scrollTop = isAtEnd ? lines.scrollHeight : top;
}

export function drawLog(fresh: LogLine[]): void {
  if (!panel.hidden) fillPanel();
  for (const line of fresh.slice(-LATEST)) {
    const element = ticker.appendChild(lineOf(line));
    setTimeout(() => element.remove(), LINGER);
  }
  while (ticker.children.length > LATEST) ticker.firstElementChild?.remove();
}

export function toggleLog(): void {
  panel.hidden = !panel.hidden;
  byId('log-button').ariaExpanded = String(!panel.hidden);
  fillPanel();
}
