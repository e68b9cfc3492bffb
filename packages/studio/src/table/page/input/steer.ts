// Moves the camera for as long as a key is held.
import type { Point } from '../../views.ts';
import { plus } from '../geometry.ts';
import { panBy } from '../scene/camera.ts';

/** Pixels a millisecond. */
const SPEED = 0.9;
const [UP, LEFT, DOWN, RIGHT] = [
  { x: 0, y: 1 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
  { x: -1, y: 0 },
];
const WAYS: Record<string, Point> = {
  w: UP,
  a: LEFT,
  s: DOWN,
  d: RIGHT,
  arrowup: UP,
  arrowleft: LEFT,
  arrowdown: DOWN,
  arrowright: RIGHT,
};

/** By the key's code, which Shift does not change between down and up. */
const held = new Map<string, Point>();
let frame = 0;

function step(since: number): void {
  const now = performance.now();
  const [way, length] = [[...held.values()].reduce(plus, { x: 0, y: 0 }), Math.min(50, now - since) * SPEED];
  panBy({ x: way.x * length, y: way.y * length });
  frame = held.size ? requestAnimationFrame(() => step(now)) : 0;
}

/** Gives whether it is a key that steers. */
export function steer({ key, code }: KeyboardEvent): boolean {
  const way = WAYS[key.toLowerCase()];
  if (!way) return false;
  held.set(code, way);
  if (!frame) step(performance.now() - 16);
  return true;
}

export const stopSteering = (code?: string): void => void (code ? held.delete(code) : held.clear());
