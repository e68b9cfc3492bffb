import { ask } from '../connection.ts';
import { clamp } from '../geometry.ts';
import { spriteAt, sprites } from '../scene/sprites.ts';
import { stackOf } from '../state.ts';

/** The arrows walk along a hand, a row or a fan, and with Shift take the card along. Gives whether the key was theirs. */
export function walkRow({ key, shiftKey }: KeyboardEvent): boolean {
  const piece = spriteAt(document.activeElement)?.view;
  const stack = piece && stackOf({ piece: piece.handle });
  const step = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
  if (!piece || !stack?.spread || !step) return false;
  const index = clamp(stack.pieces.indexOf(piece) + step, 0, stack.pieces.length - 1);
  if (shiftKey) void ask({ type: 'put', picks: [{ piece: piece.handle }], onto: stack.id, index });
  else sprites.get(stack.pieces[index]?.handle ?? '')?.element.focus({ preventScroll: true });
  return true;
}
