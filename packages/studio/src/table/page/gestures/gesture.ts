import type { Point } from '../../views.ts';

/** A finger or the mouse, on the screen. */
export interface Touch extends Point {
  id: number;
  isFinger: boolean;
  shift: boolean;
}

/**
 * One state of what the pointer is doing; with none, it is idle. A handler that gives a state goes over to that one.
 * `move` and `up` are called only for the pointers in `ids`, and `up` ends the gesture unless it gives another.
 */
export interface Gesture {
  ids: number[];
  move(touch: Touch): Gesture | undefined;
  up?(touch: Touch): Gesture | undefined;
  /** Another finger has come down. */
  join?(touch: Touch): Gesture | undefined;
  /** The pointer has been down for a while. */
  linger?(): Gesture | undefined;
  /** Gives whether it had a use for the key. */
  key?(name: string): boolean;
  cancel?(): void;
}
