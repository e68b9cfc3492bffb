import { LIMITS, type Pointing } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { send } from '../connection.ts';
import { plus } from '../geometry.ts';
import { toTable } from '../scene/camera.ts';
import { carries } from '../scene/carries.ts';
import { isOverTray } from '../scene/tray.ts';

/** In milliseconds. */
const EVERY = 40;

let latest: Point | undefined;
let isDue = false;

function pointing(): Pointing | null {
  const carry = [...carries].find(({ phase }) => phase === 'held');
  if (!latest || (!carry && isOverTray(latest))) return null;
  const carrying = carry?.loads
    .slice(0, LIMITS.carrying)
    .map(({ pick, offset }) => ({ pick, ...plus(carry.at, offset) }));
  return { ...(carry?.at ?? toTable(latest)), carrying };
}

/** Tells the others where on the screen the pointer is, or that it has left. */
export function sharePointer(at: Point | undefined): void {
  latest = at;
  if (isDue) return;
  isDue = true;
  setTimeout(() => {
    isDue = false;
    send({ type: 'point', at: pointing() });
  }, EVERY);
}
