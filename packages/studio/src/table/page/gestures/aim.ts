// Where a drop would go, were it made now.
import { landing } from '../../places.ts';
import type { PieceView, Point, StackView } from '../../views.ts';
import { type Box, contains, distance, minus, type Pose, plus, rotate } from '../geometry.ts';
import type { Carry, Load } from '../scene/carries.ts';
import { boxOf, posesOf } from '../scene/poses.ts';
import { onScreen } from '../scene/sprites.ts';
import { type Gap, lyingIn } from '../scene/stacks.ts';
import { isOverTray, tray, trayPoses } from '../scene/tray.ts';
import { isAnothers, isInTray, keyOf, myHand, piecesOf, stackOf, stacks, surround } from '../state.ts';

export interface Aim {
  /** The stack that it would join. */
  onto?: StackView;
  gap?: Gap;
  /** Where the leading piece would come to rest, if not just where it is. */
  place?: Box & { turn: number };
}

/** How near a piece must come to another, in its own widths, to be stacked on it. */
const PULL = 0.3;

const isAlike = (a: PieceView, b: PieceView) =>
  Math.abs(a.width / b.width - 1) < 0.15 && Math.abs(a.height / b.height - 1) < 0.15;

/** The topmost stack of like pieces that lies at a place. A card on a board, or a token on a card, stays loose. */
function stackAt(at: Point, piece: PieceView, { pick }: Load): StackView | undefined {
  let found: StackView | undefined;
  for (const stack of stacks.values()) {
    const isNear = stack.spread ? contains(boxOf(stack), at) : distance(stack, at) < piece.width * PULL;
    if (!isNear || stack.id === stack.zone || stack.locked || stack.z < (found?.z ?? 0)) continue;
    const top = lyingIn(stack).at(-1);
    if (top && !top.stock && isAlike(top, piece) && keyOf(pick) !== keyOf({ stack: stack.id })) found = stack;
  }
  return found;
}

/** Among the places that the row would have with one piece more, the nearest. */
const nearest = (poses: Pose[], away: (pose: Pose) => number) =>
  poses.reduce((best, pose, index) => (away(pose) < away(poses[best] as Pose) ? index : best), 0);

function aimAtStack(onto: StackView, piece: PieceView, centre: Point, pointer?: Point): Aim {
  const shape = { width: piece.width, height: piece.height };
  if (!onto.spread) return { onto, place: { x: onto.x, y: onto.y, turn: onto.turn, ...shape } };
  const shapes = [...lyingIn(onto), shape];
  if (isInTray(onto)) {
    const poses = trayPoses(shapes);
    const index = pointer ? nearest(poses, (pose) => Math.abs(onScreen(pose, tray).x - pointer.x)) : shapes.length - 1;
    return { onto, gap: { stack: onto.id, index, shape } };
  }
  const poses = posesOf(onto, shapes);
  const along = (pose: Pose) => Math.abs(rotate(minus(pose, centre), onto.zone === onto.id ? 0 : -onto.turn).x);
  const index = isAnothers(onto) ? shapes.length - 1 : nearest(poses, along);
  return { onto, gap: { stack: onto.id, index, shape }, place: { ...(poses[index] as Pose), ...shape } };
}

/** The first load leads. `pointer` is on the screen. */
export function aimOf({ loads, at }: Carry, pointer: Point): Aim {
  const lead = loads[0] as Load;
  const [piece, hand, centre] = [piecesOf(lead.pick).at(-1), myHand(), plus(at, lead.offset)];
  if (!piece) return {};
  const mayStack = !loads.some(({ pick }) => piecesOf(pick)[0]?.stock);
  if (mayStack && hand && isOverTray(pointer)) return aimAtStack(hand, piece, centre, pointer);
  const { zone, ...place } = landing(surround.zones, centre);
  const own = [stacks.get(zone?.id ?? '')].find((stack) => !stack?.locked);
  const onto = own ?? (loads.length === 1 ? stackAt(place, piece, lead) : undefined);
  if (mayStack && onto) return aimAtStack(onto, piece, centre);
  const { width, height } = piece;
  return zone?.grid ? { place: { ...place, width, height, turn: stackOf(lead.pick)?.turn ?? 0 } } : {};
}
