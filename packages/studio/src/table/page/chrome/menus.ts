import type { Pick } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { pieceCommands } from '../commands/piece-commands.ts';
import { tableCommands } from '../commands/table-commands.ts';
import { make } from '../dom.ts';
import { toTable } from '../scene/camera.ts';
import { nameOfStock } from '../scene/stock.ts';
import { nameOfZone, piecesOf, stackOf, zoneOf } from '../state.ts';
import { openMenu } from './menu.ts';
import { pictureOf } from './picture.ts';

function titleOf(pick: Pick): string {
  const [stack, piece] = [stackOf(pick), piecesOf(pick).at(-1)];
  if (piece?.stock) return nameOfStock(piece.stock);
  if (!stack || stack.spread || stack.count < 2) return piece?.name ?? 'Face down';
  const zone = stack.id === stack.zone ? zoneOf(stack) : undefined;
  return `${zone ? nameOfZone(zone) : 'Stack'} · ${stack.count}`;
}

/** A finger cannot hover, so its menu comes `withPicture`. `at` is on the screen. */
export function openPieceMenu(picks: Pick[], at: Point, withPicture = false): void {
  const only = picks.length === 1 ? picks[0] : undefined;
  const piece = only && piecesOf(only).at(-1);
  const title = make('h2', '', only ? titleOf(only) : `${picks.length} selected`);
  openMenu(
    pieceCommands(picks),
    at,
    withPicture && piece?.card && piece.picture ? [title, pictureOf(piece, true)] : [title],
  );
}

export const openTableMenu = (at: Point): void => openMenu(tableCommands(toTable(at)), at);
