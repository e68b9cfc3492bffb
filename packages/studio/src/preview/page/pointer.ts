import type { BoxEntry } from '../protocol.ts';
import { byId, fill, make } from './dom.ts';
import { type Figure, figureAt } from './figure.ts';
import { state, update } from './state.ts';
import { millimetres, splitPath } from './words.ts';

const GAP = 16;

const tip = byId('tip');
const highlight = make('span', 'highlight');
let pointer: { x: number; y: number } | undefined;
let chosen: { figure: Figure; index: number } | undefined;

/** Marks a box without the pointer, as the list of boxes does. */
export function chooseBox(box: typeof chosen): void {
  chosen = box;
  pointer = undefined;
  update();
}

export function followPointer(): void {
  document.addEventListener('pointermove', ({ clientX: x, clientY: y }) => {
    pointer = { x, y };
    update();
  });
  document.documentElement.addEventListener('pointerleave', () => chooseBox(undefined));
}

function boxInQuestion(): { figure?: Figure; box?: BoxEntry; x: number; y: number } | undefined {
  const under = pointer && state.boxes ? figureAt(document.elementFromPoint(pointer.x, pointer.y)) : undefined;
  if (pointer && under) return { figure: under, box: under.boxAt(pointer.x, pointer.y), ...pointer };
  if (!chosen || !state.opened) return undefined;
  const { figure, index } = chosen;
  const box = figure.picture?.boxes[index];
  if (box) figure.element.append(figure.cover(highlight, box));
  const { left: x, bottom: y } = highlight.getBoundingClientRect();
  return { figure, box, x: x - GAP, y: y - GAP / 2 };
}

/** Outlines the box under the pointer, and says what it is. */
export function drawPointer(): void {
  const { figure, box, x = 0, y = 0 } = boxInQuestion() ?? {};
  tip.hidden = !box;
  if (!figure || !box) {
    highlight.remove();
    return;
  }
  if (figure.cover(highlight, box).parentElement !== figure.element) figure.element.append(highlight);
  fill(tip, box, ({ path, size, source }) => [
    make('div', 'tip-head', make('strong', '', splitPath(path).node), make('span', '', millimetres(...size))),
    make('div', 'tip-path', splitPath(path).above.join(' › ')),
    make('code', '', source ?? ''),
  ]);
  const top = y + GAP + tip.offsetHeight > innerHeight ? y - GAP - tip.offsetHeight : y + GAP;
  tip.style.translate = `${Math.round(Math.max(0, Math.min(x + GAP, innerWidth - tip.offsetWidth - GAP)))}px ${Math.round(top)}px`;
}
