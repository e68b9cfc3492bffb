// What a key is meant for: the piece under the pointer, the one with the focus, or the selection.
import type { Pick } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { type Sprite, spriteAt } from '../scene/sprites.ts';
import { isSelected, pickOf, selection } from './selection.ts';

/** `pointer` is where the mouse is on the screen. `isByKeys` holds from a move of the focus until the mouse moves. */
export const attention: { pointer?: Point; isByKeys: boolean } = { isByKeys: false };

export function attendedSprite(): Sprite | undefined {
  const { pointer, isByKeys } = attention;
  const focused = spriteAt(document.activeElement);
  if (focused && isByKeys) return focused;
  return (pointer && spriteAt(document.elementFromPoint(pointer.x, pointer.y))) ?? focused;
}

/** A piece of the selection stands for all of it. */
export function picksFor(sprite: Sprite | undefined): Pick[] {
  const pick = sprite && pickOf(sprite);
  return pick && !isSelected(pick) ? [pick] : selection();
}
