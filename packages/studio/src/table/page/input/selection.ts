import type { Pick } from '../../protocol.ts';
import { type Sprite, sprites } from '../scene/sprites.ts';
import { keyOf, piecesOf, stackOf } from '../state.ts';

let selected = new Map<string, Pick>();
let marked = new Set<Sprite>();

export const selection = (): Pick[] => [...selected.values()];
export const isSelected = (pick: Pick): boolean => selected.has(keyOf(pick));

/** What is meant by pointing at a piece: itself in a row or a fan, and else its whole stack. */
export function pickOf({ view: { handle } }: Sprite): Pick {
  const stack = stackOf({ piece: handle });
  return !stack || stack.spread ? { piece: handle } : { stack: stack.id };
}

/** What is no longer there is left out. */
export function select(picks: Pick[]): void {
  selected = new Map(picks.filter((pick) => piecesOf(pick).length).map((pick) => [keyOf(pick), pick]));
  const now = new Set(selection().flatMap((pick) => piecesOf(pick).flatMap(({ handle }) => sprites.get(handle) ?? [])));
  for (const sprite of marked) if (!now.has(sprite)) sprite.element.classList.remove('selected');
  for (const sprite of now) if (!marked.has(sprite)) sprite.element.classList.add('selected');
  marked = now;
}

export function toggleSelected(pick: Pick): void {
  select(isSelected(pick) ? selection().filter((one) => keyOf(one) !== keyOf(pick)) : [...selection(), pick]);
}
