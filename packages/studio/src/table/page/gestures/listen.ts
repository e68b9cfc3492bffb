// Feeds the browser's pointer events to the gesture that is going on.
import { pauseLoupe, refreshLoupe } from '../chrome/loupe.ts';
import { byId } from '../dom.ts';
import { clamp } from '../geometry.ts';
import { attention } from '../input/attention.ts';
import { sharePointer } from '../input/share-pointer.ts';
import { panBy, watchCamera, zoomBy } from '../scene/camera.ts';
import { carries } from '../scene/carries.ts';
import type { Gesture, Touch } from './gesture.ts';
import { pointing } from './pointing.ts';

/** In milliseconds. */
const LONG_PRESS = 450;

export const held = { space: false };
let gesture: Gesture | undefined;
let latest: Touch | undefined;

export const currentGesture = (): Gesture | undefined => gesture;

function touchOf({ pointerId, pointerType, clientX, clientY, shiftKey }: PointerEvent): Touch {
  return { id: pointerId, isFinger: pointerType !== 'mouse', x: clientX, y: clientY, shift: shiftKey };
}

function become(next: Gesture | undefined): void {
  gesture = next;
  pauseLoupe(Boolean(next));
}

export function cancelGesture(): void {
  gesture?.cancel?.();
  become(undefined);
  sharePointer(attention.pointer);
}

function press(event: PointerEvent): void {
  const touch = touchOf(event);
  // A press that closes a menu does nothing else, but for asking for another.
  if (byId('menu').matches(':popover-open') && event.button !== 2) {
    byId('menu').hidePopover();
    return;
  }
  byId('stage').setPointerCapture(touch.id);
  if (gesture) {
    become(gesture.join?.(touch) ?? gesture);
    return;
  }
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const first = pointing(touch, event, event.button !== 0 || held.space);
  latest = touch;
  become(first);
  setTimeout(() => gesture === first && become(first.linger?.() ?? first), LONG_PRESS);
}

function move(event: PointerEvent): void {
  const touch = touchOf(event);
  if (!touch.isFinger) Object.assign(attention, { pointer: touch, isByKeys: false });
  sharePointer(touch);
  if (!gesture) {
    refreshLoupe();
    return;
  }
  if (!gesture.ids.includes(touch.id)) return;
  latest = touch;
  gesture = gesture.move(touch) ?? gesture;
}

function lift(event: PointerEvent): void {
  const touch = touchOf(event);
  if (gesture?.ids.includes(touch.id)) become(gesture.up?.(touch));
  sharePointer(touch.isFinger ? undefined : touch);
}

function roll(event: WheelEvent): void {
  const { deltaX, deltaY, deltaMode, ctrlKey, clientX: x, clientY: y } = event;
  const unit = deltaMode ? 32 : 1;
  event.preventDefault();
  // A pinch on a trackpad comes as a wheel with Ctrl, in small steps.
  if (Math.abs(deltaX) > Math.abs(deltaY)) panBy({ x: -deltaX * unit, y: 0 });
  else zoomBy(Math.exp(clamp(-deltaY * unit * (ctrlKey ? 0.01 : 0.0016), -0.3, 0.3)), { x, y });
}

export function listenToPointers(): void {
  const stage = byId('stage');
  stage.addEventListener('pointerdown', press);
  stage.addEventListener('pointermove', move);
  stage.addEventListener('pointerup', lift);
  stage.addEventListener('pointercancel', ({ pointerId }) => gesture?.ids.includes(pointerId) && cancelGesture());
  stage.addEventListener('pointerleave', () => {
    attention.pointer = undefined;
    sharePointer(undefined);
    refreshLoupe();
  });
  stage.addEventListener('wheel', roll, { passive: false });
  // A press gives no piece the focus, and a tap makes no click on the menu that it has just opened.
  for (const type of ['mousedown', 'touchend'])
    stage.addEventListener(type, (event) => event.cancelable && event.preventDefault());
  addEventListener('contextmenu', (event) => {
    if (!(event.target instanceof Element && event.target.closest('dialog, #log, #problems'))) event.preventDefault();
  });
  addEventListener('keydown', ({ key }) => key === 'Escape' && gesture && cancelGesture());
  // What is carried stays under the pointer while the table moves.
  watchCamera(() => {
    if (latest && [...carries].some(({ phase }) => phase === 'held')) gesture?.move(latest);
  });
}
