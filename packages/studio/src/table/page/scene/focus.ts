import type { StackView } from '../../views.ts';
import { stacks } from '../state.ts';
import { spriteAt, sprites } from './sprites.ts';

/** The keyboard stays with its stack: when the piece that it was on leaves, it goes to the one in that place. */
export function keepingFocus(before: ReadonlyMap<string, { stack: StackView }>, redraw: () => void): void {
  const sprite = spriteAt(document.activeElement);
  const from = sprite && [...before.values()].find(({ stack }) => stack.pieces.includes(sprite.view))?.stack;
  const index = sprite ? (from?.pieces.indexOf(sprite.view) ?? 0) : 0;
  redraw();
  if (!sprite) return;
  const { pieces = [], spread } = stacks.get(from?.id ?? '') ?? {};
  const heir = spread ? (pieces.find((piece) => piece === sprite.view) ?? pieces[index]) : undefined;
  const next = sprites.get((heir ?? pieces.at(-1))?.handle ?? '');
  if (next || !from?.spread) (next ?? sprite).element.focus({ preventScroll: true });
}
