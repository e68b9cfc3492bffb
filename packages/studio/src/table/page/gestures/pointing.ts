// A pointer is down, and it is not yet plain what for.
import type { Pick } from '../../protocol.ts';
import { chooseMove } from '../chrome/choose-move.ts';
import { openPieceMenu, openTableMenu } from '../chrome/menus.ts';
import { findCommand } from '../commands/command.ts';
import { pieceCommands } from '../commands/piece-commands.ts';
import { movesOn } from '../commands/rule-commands.ts';
import { ask } from '../connection.ts';
import { distance } from '../geometry.ts';
import { picksFor } from '../input/attention.ts';
import { isSelected, pickOf, select, selection, toggleSelected } from '../input/selection.ts';
import { type Sprite, spriteAt } from '../scene/sprites.ts';
import { isAnothers, isInTray, isRuled, isSeated, keyOf, stackOf } from '../state.ts';
import { brushing } from './brushing.ts';
import { dragging } from './dragging.ts';
import type { Gesture, Touch } from './gesture.ts';
import { panning, pinching } from './panning.ts';

/** In pixels: how far a press may stray and still be one. */
const SLACK = { mouse: 4, finger: 9 };
/** In milliseconds. */
const DOUBLE_CLICK = 400;

let lastClick = { key: '', time: 0 };

/** What a drag takes along, with what is under the pointer first. */
function toCarry(sprite: Sprite, wantsAll: boolean): Pick[] {
  const [pick, piece] = [pickOf(sprite), { piece: sprite.view.handle }];
  const stack = stackOf(pick);
  if (!stack || stack.locked || !isSeated()) return [];
  if (isRuled() && !sprite.view.stock) return movesOn(pick).length ? [piece] : [];
  if (isSelected(pick) && selection().length > 1)
    return [pick, ...selection().filter((one) => keyOf(one) !== keyOf(pick))];
  const isZone = stack.id === stack.zone;
  if (isAnothers(stack) || (isZone && stack.spread)) return [piece];
  return [wantsAll || (stack.count === 1 && !isZone) ? { stack: stack.id } : piece];
}

function click(sprite: Sprite | undefined, { shiftKey, ctrlKey, metaKey, timeStamp, x, y }: PointerEvent): void {
  const pick = sprite && pickOf(sprite);
  if (pick && isRuled() && !sprite.view.stock) {
    // The second of a double click would play the card that has slid into the first one's place.
    if (lastClick.key !== 'move' || timeStamp - lastClick.time >= DOUBLE_CLICK) chooseMove(pick, { x, y });
    lastClick = { key: 'move', time: timeStamp };
    return;
  }
  if (!pick || stackOf(pick)?.locked) {
    select([]);
    return;
  }
  if (shiftKey || ctrlKey || metaKey) {
    toggleSelected(pick);
    return;
  }
  const isDouble = lastClick.key === keyOf(pick) && timeStamp - lastClick.time < DOUBLE_CLICK;
  lastClick = { key: isDouble ? '' : keyOf(pick), time: timeStamp };
  select(isDouble ? [] : [pick]);
  if (isDouble) findCommand(pieceCommands([pick]), 'Enter')?.run?.();
}

export function pointing(start: Touch, event: PointerEvent, onlyPans: boolean): Gesture {
  const target = event.target as Element;
  const sprite = spriteAt(target);
  const stack = sprite && stackOf({ piece: sprite.view.handle });
  const by = Number(target.closest<HTMLElement>('[data-by]')?.dataset.by);
  let isLong = false;

  function begin(): Gesture {
    const picks = sprite && !onlyPans ? toCarry(sprite, isLong || Boolean(target.closest('.grip'))) : [];
    if (picks.length === 1) select([]);
    if (picks.length) return dragging(picks, start);
    return onlyPans || !isSeated() || isRuled() || (start.isFinger && !isLong) ? panning(start) : brushing(start);
  }

  function openMenu(): void {
    if (sprite) openPieceMenu(picksFor(sprite), start, start.isFinger);
    else openTableMenu(start);
  }

  const unmark = () => sprite?.element.classList.remove('grasped');

  return {
    ids: [start.id],
    move(touch) {
      if (distance(touch, start) < SLACK[start.isFinger ? 'finger' : 'mouse']) return undefined;
      unmark();
      const next = begin();
      return next.move(touch) ?? next;
    },
    linger() {
      isLong = true;
      const isStack = stack && stack.count > 1 && !stack.locked && !isInTray(stack);
      if (isStack && !onlyPans) sprite.element.classList.add('grasped');
      return undefined;
    },
    up() {
      unmark();
      if (event.button === 2) openMenu();
      else if (onlyPans) return undefined;
      else if (sprite && by) void ask({ type: 'change', piece: sprite.view.handle, by: start.shift ? by * 10 : by });
      else if (start.isFinger && (isLong || (sprite && (!stack?.locked || sprite.element.matches('.lit'))))) openMenu();
      else click(sprite, event);
      return undefined;
    },
    join(second) {
      unmark();
      return pinching(start, second);
    },
    cancel: unmark,
  };
}
