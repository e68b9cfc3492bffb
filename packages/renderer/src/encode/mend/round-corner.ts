import type { Pixels } from '../../assets/decode.ts';
import { AXES, along, type Pair, perAxis } from '../../geometry.ts';

/** Art as it is seen from one corner: where in `data` the pixel lies that is so far from it. */
export interface CornerView {
  data: Buffer;
  size: Pair;
  indexOf(x: number, y: number): number;
}

/** A corner that was cut off art which is otherwise opaque along both sides. In pixels from the corner. */
export interface RoundCorner {
  /** How far it runs along each side. */
  reach: Pair;
  /** Where the art begins, half way round. */
  middle: Pair;
  /** For each row, how many pixels are clear. */
  clear: number[];
}

const ALPHA = { clear: 50, edge: 200, opaque: 250 };
/** How many pixels a soft edge may take, and how far the filling runs under the art. */
const SOFT = 2;

const alphaIn =
  ({ data, indexOf }: CornerView) =>
  (x: number, y: number) =>
    data[indexOf(x, y) + 3] as number;

/** Undefined for a square corner, and for one that is meant to be clear: a figure's, a fade or a notch. */
export function findRoundCorner(view: CornerView): RoundCorner | undefined {
  const alphaAt = alphaIn(view);
  const half = perAxis((axis) => Math.floor(view.size[axis] / 2));
  if (Math.min(...half) < 4 * SOFT || alphaAt(0, 0) >= ALPHA.edge) return undefined;
  const reach: Pair = [0, 0];
  for (const axis of AXES) {
    const isArt = (at: number) => alphaAt(...along(axis, at, 0)) >= ALPHA.edge;
    while (reach[axis] <= half[axis] && !isArt(reach[axis])) reach[axis]++;
    if (reach[axis] > half[axis]) return undefined;
    for (let at = reach[axis] + SOFT; at < half[axis]; at++) if (!isArt(at)) return undefined;
  }
  if (Math.max(...reach) > 3 * Math.min(...reach)) return undefined;

  const clear: number[] = [];
  for (let y = 0; y < reach[1]; y++) {
    const most = reach[0] * (1 - y / reach[1]) + SOFT;
    let x = 0;
    while (x <= most && alphaAt(x, y) < ALPHA.edge) x++;
    if (x > most) return undefined;
    clear.push(x);
  }
  const row = clear.findLastIndex((count, y) => count * reach[1] >= y * reach[0]);
  const middle: Pair = [clear[row] as number, row];
  const alphaOff = (by: number) => alphaAt(middle[0] + by, middle[1] + by);
  const isSharp =
    [1, SOFT].some((by) => alphaOff(by) >= ALPHA.opaque) &&
    (Math.min(...middle) <= SOFT || alphaOff(-SOFT - 1) < ALPHA.clear);
  return isSharp ? { reach, middle, clear } : undefined;
}

/** The hole that a corner and its three mirror images leave, in the colours of the art's rim. Its centre is the corner. */
export function fillingOf(view: CornerView, { reach, clear }: RoundCorner): Pixels {
  const alphaAt = alphaIn(view);
  // An arc is within a pixel of its side for some way before it ends.
  const [across, down] = perAxis((axis) =>
    Math.min(view.size[axis] >> 1, reach[axis] + Math.ceil(2 * Math.sqrt(reach[axis])) + SOFT),
  );
  const data = Buffer.alloc(across * down * 16);
  for (let y = 0; y < down; y++) {
    const end = y < SOFT ? across : Math.min(across, (clear[y - SOFT] ?? 0) + SOFT);
    for (let x = 0; x < end; x++) {
      const steps = Math.max(across - x, down - y);
      const toward = (step: number): Pair => [
        Math.round(x + ((across - x) * step) / steps),
        Math.round(y + ((down - y) * step) / steps),
      ];
      let step = 0;
      while (step < steps && alphaAt(...toward(step)) < ALPHA.opaque) step++;
      if (step === steps) continue;
      const color = view.data.readUInt32BE(view.indexOf(...toward(step))) | 0xff;
      for (const row of [down - 1 - y, down + y])
        for (const column of [across - 1 - x, across + x]) data.writeInt32BE(color, (row * across * 2 + column) * 4);
    }
  }
  return { data, width: across * 2, height: down * 2 };
}
