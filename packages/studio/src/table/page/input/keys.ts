// Every key runs a command of a menu, so the two cannot disagree.
import { chooseMove } from '../chrome/choose-move.ts';
import { magnify } from '../chrome/loupe.ts';
import { openPieceMenu, openTableMenu } from '../chrome/menus.ts';
import { listedMoves } from '../chrome/rules-panel.ts';
import { type Command, findCommand } from '../commands/command.ts';
import { pieceCommands } from '../commands/piece-commands.ts';
import { mainPile } from '../commands/places.ts';
import { movesOn, seekCommands } from '../commands/rule-commands.ts';
import { tableCommands } from '../commands/table-commands.ts';
import { currentGesture, held } from '../gestures/listen.ts';
import { camera, flyTo } from '../scene/camera.ts';
import { spriteAt, sprites } from '../scene/sprites.ts';
import { tray } from '../scene/tray.ts';
import { isRuled, myHand, stackOf } from '../state.ts';
import { attendedSprite, attention, picksFor } from './attention.ts';
import { walkRow } from './hand-keys.ts';
import { pickOf, select, selection } from './selection.ts';
import { steer, stopSteering } from './steer.ts';

const REPEATING = new Set(['Q', 'E', '+', '-']);

/** As a menu shows it. A digit goes by its place, since Shift and some layouts put other signs there. */
function nameOf({ key, code, shiftKey, ctrlKey, metaKey }: KeyboardEvent): string {
  const digit = /^[+\-?[\]=/]$/.test(key) ? undefined : (/^\d$/.exec(key) ?? /(?<=^Digit)\d$/.exec(code))?.[0];
  const name = digit ?? { '=': '+', Backspace: 'Delete' }[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  if (ctrlKey || metaKey) return `Ctrl+${shiftKey ? 'Shift+' : ''}${name}`;
  return shiftKey && (name === 'Enter' || (digit && digit !== key)) ? `Shift+${name}` : name;
}

function attendedPicks() {
  const sprite = attendedSprite();
  // A board is under the pointer most of the time, and must not take the keys from what is selected on it.
  const isBoard = sprite && stackOf({ piece: sprite.view.handle })?.locked && selection().length;
  return picksFor(isBoard ? undefined : sprite);
}

function runCommand(name: string): boolean {
  const [, shift = '', digit] = /^(Shift\+)?(\d)$/.exec(name) ?? [];
  const find = (groups: Command[][]) => findCommand(groups, digit ? `${shift}1–9` : name);
  const pile = digit && mainPile();
  const command =
    find(pieceCommands(attendedPicks())) ?? find(pile ? pieceCommands([{ stack: pile.id }]) : tableCommands());
  if (digit) command?.count?.(Number(digit) || 10);
  else command?.run?.();
  return Boolean(command);
}

/** Gives whether the rules had a use for the key. */
function pressUnderRules(name: string, { repeat }: KeyboardEvent): boolean {
  const [step, sprite] = [findCommand([seekCommands()], name), attendedSprite()];
  if (step) step.run?.();
  else if (repeat || currentGesture()) return false;
  else if (/^[1-9]$/.test(name)) listedMoves()[Number(name) - 1]?.run?.();
  else if (name === 'Enter' && sprite?.onScreen && movesOn(pickOf(sprite)).length)
    chooseMove(pickOf(sprite), sprite.onScreen);
  else return false;
  return true;
}

function press(event: KeyboardEvent): boolean {
  const name = nameOf(event);
  const isOnButton = event.target instanceof Element && event.target.closest('button, summary');
  if (isOnButton && (name === 'Enter' || name === ' ')) return false;
  if (name === 'Alt') magnify(true);
  else if (name === ' ') held.space = true;
  else if (event.altKey && !/[[\]]/.test(name)) return false;
  else if (event.target instanceof HTMLInputElement && /^(Arrow|Home|End|Page)/.test(name)) return false;
  else if (isRuled() && pressUnderRules(name, event)) return true;
  else if (!name.startsWith('Ctrl') && (walkRow(event) || steer(event))) return true;
  else if (event.repeat && !REPEATING.has(name)) return false;
  else if (currentGesture()) return currentGesture()?.key?.(name) ?? false;
  else if (name === 'Escape') {
    select([]);
    spriteAt(document.activeElement)?.element.blur();
  } else if (name === 'H') sprites.get(myHand()?.pieces[0]?.handle ?? '')?.element.focus({ preventScroll: true });
  else if (name === 'M' || name === 'ContextMenu' || (name === 'F10' && event.shiftKey)) {
    const [picks, at] = [attendedPicks(), attendedSprite()?.onScreen ?? attention.pointer];
    const place = at ?? { x: innerWidth / 2, y: innerHeight / 3 };
    if (picks.length) openPieceMenu(picks, place);
    else openTableMenu(place);
  } else return runCommand(name);
  return true;
}

/** A piece that the keyboard reaches is brought onto the screen. */
function followFocus({ target }: FocusEvent): void {
  const sprite = spriteAt(target);
  const { x = 0, y = 0 } = sprite?.onScreen ?? {};
  attention.isByKeys = true;
  if (!sprite || tray.element.contains(sprite.element) || (x > 0 && x < innerWidth && y > 0 && y < innerHeight)) return;
  flyTo({ ...camera, x: camera.x + innerWidth / 2 - x, y: camera.y + innerHeight / 2 - y });
}

export function listenToKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || document.querySelector('dialog[open], #menu:popover-open')) return;
    if (press(event)) event.preventDefault();
  });
  addEventListener('keyup', (event) => {
    stopSteering(event.code);
    if (event.key === ' ') held.space = false;
    if (event.key !== 'Alt') return;
    // Else some browsers give the keyboard to their menu bar.
    event.preventDefault();
    magnify(false);
  });
  addEventListener('blur', () => {
    stopSteering();
    magnify(false);
    held.space = false;
  });
  addEventListener('focusin', followFocus);
}
