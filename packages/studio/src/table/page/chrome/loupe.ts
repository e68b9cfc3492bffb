// The large view: beside a face that the pointer rests on, and larger and at once while Alt is held.
import { byId, fill, make } from '../dom.ts';
import { clamp } from '../geometry.ts';
import { attendedSprite, attention } from '../input/attention.ts';
import type { Sprite } from '../scene/sprites.ts';
import { tray } from '../scene/tray.ts';
import { stackOf, surround } from '../state.ts';
import { pictureOf } from './picture.ts';

/** In milliseconds. */
const DWELL = 420;
/** In pixels. */
const MARGIN = 14;

const loupe = byId('loupe');
let [isMagnified, isPaused, timer] = [false, false, 0];
let subject: Sprite | undefined;

function show({ view, element }: Sprite): void {
  const notes = surround.notes.filter(({ card }) => card === view.card).slice(-3);
  const ratio = view.width / view.height;
  const tallest = Math.min(isMagnified ? 760 : 400, view.height * (isMagnified ? 14 : 7), innerHeight * 0.86);
  const width = Math.min(tallest * ratio, innerWidth * (isMagnified ? 0.9 : 0.45));
  const box = element.getBoundingClientRect();
  loupe.hidden = !isMagnified && box.width > width * 0.75;
  fill(loupe, [view.picture, notes], () => [pictureOf(view, true), ...notes.map(({ text }) => make('p', '', text))]);
  loupe.style.width = `${width}px`;
  const height = width / ratio + notes.length * 34;
  const beside = box.right + width + 2 * MARGIN < innerWidth ? box.right + MARGIN : box.left - MARGIN - width;
  const [isAbove, middle] = [tray.element.contains(element), box.x + (box.width - width) / 2];
  const left = clamp(isAbove || isMagnified ? middle : beside, MARGIN, innerWidth - width - MARGIN);
  const top = isAbove ? box.top - height - 2.5 * MARGIN : box.y + (box.height - height) / 2;
  loupe.style.translate = `${left}px ${clamp(top, MARGIN, innerHeight - height - MARGIN)}px`;
}

function findSubject(): Sprite | undefined {
  if (isPaused || document.querySelector('dialog[open], #menu:popover-open')) return undefined;
  const sprite = isMagnified || (attention.pointer && !attention.isByKeys) ? attendedSprite() : undefined;
  if (!sprite?.view.picture) return undefined;
  const { card, handle } = sprite.view;
  return isMagnified || (card && !stackOf({ piece: handle })?.locked) ? sprite : undefined;
}

export function refreshLoupe(): void {
  const [before, next] = [subject, findSubject()];
  subject = next;
  if (next !== before) clearTimeout(timer);
  if (!next) loupe.hidden = true;
  else if (isMagnified || !loupe.hidden) show(next);
  else if (next !== before) timer = setTimeout(() => show(next), DWELL);
}

export function magnify(isOn: boolean): void {
  isMagnified = isOn;
  loupe.hidden = true;
  refreshLoupe();
}

/** It comes back with the next move of the pointer. */
export function pauseLoupe(isOn: boolean): void {
  isPaused = isOn;
  subject = undefined;
  clearTimeout(timer);
  loupe.hidden = true;
}
