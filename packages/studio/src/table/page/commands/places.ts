// Where things go when no pointer says so.
import { cellsOf } from '../../places.ts';
import type { Point, Size, StackView, ZoneView } from '../../views.ts';
import { boundsOf, contains, distance, overlap } from '../geometry.ts';
import { toTable } from '../scene/camera.ts';
import { boxOf } from '../scene/poses.ts';
import { trayHeight } from '../scene/tray.ts';
import { isPrivate, me, stacks, surround, zoneOf } from '../state.ts';

const RINGS = 7;

/** The pile that a digit draws from when nothing is pointed at: the largest, and a hidden one before any other. */
export function mainPile(): StackView | undefined {
  const weight = (stack: StackView) => stack.count + (zoneOf(stack)?.seen === 'nobody' ? 1e6 : 0);
  return [...stacks.values()]
    .filter((stack) => stack.count && !stack.spread && !stack.locked && !stack.pieces[0]?.stock && !isPrivate(stack))
    .sort((a, b) => weight(b) - weight(a))[0];
}

/** The nearest place, in sight if it can be, that no piece covers. It is in `zone`, or else in none. */
export function freePlace({ width, height }: Size, zone?: ZoneView): Point {
  const sight = boundsOf(
    [
      { x: 0, y: 100 },
      { x: innerWidth, y: innerHeight - trayHeight() - 40 },
    ].map((corner) => ({ ...toTable(corner), width: 0, height: 0 })),
  );
  const middle = zone ?? { x: sight.x, y: sight.y + Math.min(sight.height / 6, height) };
  const steps = Array.from({ length: 2 * RINGS + 1 }, (_, index) => index - RINGS);
  const around = steps.flatMap((down) =>
    steps.map((across) => ({ x: middle.x + across * (width + 5), y: middle.y + down * (height + 5) })),
  );
  const away = (place: Point) => distance(place, middle) + (zone || contains(sight, place) ? 0 : 1e5);
  const places = zone?.grid ? cellsOf(zone) : around.sort((a, b) => away(a) - away(b));
  const taken = [...stacks.values()].filter(({ count, locked }) => count && !locked).map(boxOf);
  const obstacles = zone ? taken : [...taken, ...surround.zones];
  const isFree = (place: Point) => {
    const box = { ...place, ...(zone?.grid ? { width: 1, height: 1 } : { width, height }) };
    return (!zone || contains(zone, place)) && !obstacles.some((other) => overlap(box, other));
  };
  const { x, y } = places.find(isFree) ?? middle;
  return { x, y };
}

/** The zones that a piece may be sent to: one's own, the shared ones, and the hands of those who play. */
export function destinations(): ZoneView[] {
  const { seat } = me() ?? {};
  const isPlayed = (zone: ZoneView) => zone.isHand && surround.people.some((one) => one.seat === zone.seat);
  return surround.zones.filter((zone) => zone.seat === undefined || zone.seat === seat || isPlayed(zone));
}

/** Where a card from the hand is played to: one's own open zone, if the game has one. */
export const playZone = (): ZoneView | undefined =>
  surround.zones.find(({ seat, seen }) => seat !== undefined && seat === me()?.seat && seen === 'everyone');
