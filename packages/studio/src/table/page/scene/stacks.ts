// Brings the pieces on the screen into line with the state, a few stacks at a time.
import type { PieceView, StackView } from '../../views.ts';
import { byId, make } from '../dom.ts';
import type { Pose } from '../geometry.ts';
import { isInTray, keyOf, stackOf, stacks } from '../state.ts';
import { camera } from './camera.ts';
import { lifted } from './carries.ts';
import { keepingFocus } from './focus.ts';
import { posesOf, type Shape } from './poses.ts';
import { type Frame, LONGEST_GLIDE, Sprite, sprites } from './sprites.ts';
import { tray, trayPoses } from './tray.ts';

/** A place that is kept open in a row for what is being dragged. */
export interface Gap {
  stack: string;
  index: number;
  shape: Shape;
}

/** Where a piece that is new on the screen comes from, by its handle. */
export type Starts = Map<string, { pose: Pose; delay: number }>;

const LIFT = 1.07;
/** Each glide is a layer of its own, so a change of more stacks than this is shown at once. */
const MOST_GLIDES = 80;
const ON_TOP = String(2 ** 31 - 1);

const table: Frame = { element: byId('stacks'), view: () => camera };
/** Each stack as it was last drawn. */
export const drawn = new Map<string, { stack: StackView; holder: HTMLElement }>();
let gap: Gap | undefined;

/** Moves only those that are out of order. */
function arrange(parent: HTMLElement, children: HTMLElement[]): void {
  children.reduceRight<HTMLElement | null>((next, child) => {
    if (child.parentNode !== parent || child.nextSibling !== next) parent.insertBefore(child, next);
    return child;
  }, null);
}

export const lyingIn = ({ pieces }: StackView): PieceView[] =>
  pieces.filter(({ handle }) => !lifted.has(keyOf({ piece: handle })));

function posesIn(stack: StackView, lying: PieceView[], count: number): Pose[] {
  const whole = lifted.get(keyOf({ stack: stack.id }));
  const open = gap?.stack === stack.id ? gap : undefined;
  const shapes: Shape[] = open ? (lying as Shape[]).toSpliced(open.index, 0, open.shape) : lying;
  const poses = isInTray(stack) ? trayPoses(shapes) : posesOf(stack, shapes, count, whole?.offset);
  return open ? poses.toSpliced(open.index, 1) : poses;
}

function drawStack(stack: StackView, starts: Starts, glides: boolean): void {
  const holder = drawn.get(stack.id)?.holder ?? table.element.appendChild(make('div', 'stack'));
  drawn.set(stack.id, { stack, holder });
  holder.style.zIndex = String(stack.z);
  holder.classList.toggle('locked', Boolean(stack.locked));
  const [whole, lying, inTray] = [lifted.get(keyOf({ stack: stack.id })), lyingIn(stack), isInTray(stack)];
  const count = stack.count - stack.pieces.length + lying.length;
  const poses = posesIn(stack, lying, count);
  const hasGrip = !stack.spread || stack.id !== stack.zone;
  const settled: HTMLElement[] = [];
  let isAwaited = false;
  for (const piece of stack.pieces) {
    const sprite = sprites.get(piece.handle) ?? new Sprite(piece);
    sprites.set(piece.handle, sprite);
    sprite.show(piece);
    const [own, index] = [lifted.get(keyOf({ piece: piece.handle })), lying.indexOf(piece)];
    const [carry, isTop] = [(own ?? whole)?.carry, !own && index === lying.length - 1];
    const pose = own ? { ...own.offset, turn: stack.turn + (piece.turn ?? 0), scale: 1 } : (poses[index] as Pose);
    if (carry && carry.phase !== 'dropped') pose.scale = LIFT;
    const depth = index || stack.spread ? 1 : count - lying.length + 1;
    sprite.showPile(depth, isTop && hasGrip ? count : 0, pose.turn);
    sprite.element.tabIndex = isTop || sprite.element.matches('.lit') ? 0 : -1;
    const start = starts.get(piece.handle);
    const from = glides ? (start?.pose ?? sprite.onScreen) : undefined;
    isAwaited = sprite.put(carry ?? (inTray ? tray : table), pose, from, start?.delay) || isAwaited;
    if (carry) carry.element.append(sprite.element);
    else settled.push(sprite.element);
  }
  arrange(inTray ? tray.element : holder, settled);
  // What flies to it passes over the rest, though a pile's own place in the order is low.
  if (isAwaited && stack.id === stack.zone) holder.animate({ zIndex: [ON_TOP, ON_TOP] }, LONGEST_GLIDE);
}

function dropSprites({ id, pieces, count }: StackView): void {
  const now = stacks.get(id);
  for (const { handle } of pieces) {
    const sprite = sprites.get(handle);
    if (!sprite || stackOf({ piece: handle })) continue;
    const { element } = sprite;
    sprites.delete(handle);
    if (!now || now.spread || now.count <= count) {
      element.remove();
      continue;
    }
    // It stands for the pile until what buries it has landed.
    Object.assign(element, { ariaLabel: null, inert: true }).querySelector('.grip')?.remove();
    setTimeout(() => element.remove(), LONGEST_GLIDE);
  }
}

export function drawStacks(given: Iterable<string>, starts: Starts = new Map(), mayGlide = true): void {
  const ids = new Set(given);
  keepingFocus(drawn, () => {
    for (const id of ids) {
      const before = drawn.get(id)?.stack;
      if (before) dropSprites(before);
    }
    for (const id of ids) {
      const stack = stacks.get(id);
      if (stack) drawStack(stack, starts, mayGlide && ids.size <= MOST_GLIDES);
      else drawn.get(id)?.holder.remove();
    }
  });
  for (const id of ids) if (!stacks.has(id)) drawn.delete(id);
}

/** Gives the stacks that must now be drawn again. */
export function setGap(next: Gap | undefined): string[] {
  if (next?.stack === gap?.stack && next?.index === gap?.index) return [];
  const changed = [gap, next].flatMap((one) => one?.stack ?? []);
  gap = next;
  return changed;
}
