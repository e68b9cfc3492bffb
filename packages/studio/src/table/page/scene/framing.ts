// Where the camera looks, until its owner moves it.
import { type Box, boundsOf, clamp } from '../geometry.ts';
import { isInTray, isRuled, me, myHand, stacks, surround } from '../state.ts';
import type { View } from './camera.ts';
import { boxOf } from './poses.ts';
import { trayHeight } from './tray.ts';

/** In pixels. */
const [ABOVE, MARGIN] = [56, 20];
/** Pixels to a millimetre. A first view is never so far that a card cannot be told or picked up. */
const [LEGIBLE, NEAREST] = [0.8, 2.4];

/** Whether any hand held a card when the table was first seen. */
let beganWithHands = true;

export function noteHands(): void {
  beganWithHands = surround.zones.some(({ id, isHand }) => isHand && stacks.get(id)?.count);
}

/** Under rules, hands that are seldom used get room only while one's own holds cards. */
export const hasRoomForHands = (): boolean => !isRuled() || beganWithHands || Boolean(myHand()?.count);

/** What the panel of the rules takes, at the left or on a phone at the top. rules.css has the same figures. */
export function besidePanel(): { left: number; top: number } {
  if (!surround.rules) return { left: 0, top: ABOVE };
  return innerWidth > 700 ? { left: 268, top: ABOVE } : { left: 0, top: 270 };
}

function boundsIn(isWanted: (seat: number | undefined) => boolean): Box {
  const zones = surround.zones.filter(({ id, seat, isHand }) => {
    const stack = stacks.get(id);
    return isWanted(seat) && !(stack && isInTray(stack)) && (!isHand || hasRoomForHands());
  });
  return boundsOf(zones);
}

/** All of the table, or with `mustBeLegible` as much as can be, starting from the middle and one's own side. */
export function wholeTable(mustBeLegible = false): View {
  const loose = [...stacks.values()].filter(({ zone }) => !zone).map(boxOf);
  const all = boundsOf([boundsIn(() => true), ...loose]);
  const { left, top } = besidePanel();
  const [width, height] = [
    innerWidth - left - 2 * MARGIN,
    innerHeight - top - (hasRoomForHands() ? trayHeight() : 0) - 2 * MARGIN,
  ];
  const scale = clamp(Math.min(width / all.width, height / all.height), mustBeLegible ? LEGIBLE : 0, NEAREST);
  const own = boundsIn((seat) => seat === undefined || (seat === me()?.seat && !(isRuled() && top > ABOVE)));
  const toward = (place: number, middle: number, spare: number) =>
    clamp(place, middle - Math.max(0, spare) / 2, middle + Math.max(0, spare) / 2);
  return {
    x: (innerWidth + left) / 2 - toward(own.x, all.x, all.width - width / scale) * scale,
    y: top + MARGIN + height / 2 - toward(own.y, all.y, all.height - height / scale) * scale,
    scale,
  };
}
