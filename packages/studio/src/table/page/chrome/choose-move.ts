import type { Pick } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { movesOn } from '../commands/rule-commands.ts';
import { make } from '../dom.ts';
import { piecesOf } from '../state.ts';
import { openMenu } from './menu.ts';

/** Plays a piece's move, or offers its several. `at` is on the screen. */
export function chooseMove(pick: Pick, at: Point): unknown {
  const moves = movesOn(pick);
  if (moves.length < 2) return moves[0]?.run?.();
  return openMenu([moves], at, [make('h2', '', piecesOf(pick).at(-1)?.name ?? 'Face down')]);
}
