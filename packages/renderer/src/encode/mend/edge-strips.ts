import type { Pixels } from '../../assets/decode.ts';
import { AXES, type Axis, across, along, type Pair, rectPath } from '../../geometry.ts';
import type { FillItem, Mirrored } from '../../paint/scene.ts';
import type { Hex } from '../../style/color.ts';
import { areaOf, rectOf } from './areas.ts';

/** How far a strip lies under each side, in pixels of the art. */
const DEPTH = 3;
/** Pixels between the samples of its colour. */
const STEP = 8;

/** Strips in the colours of a drawing's opaque edges, to lie under the joins with its mirror images. */
export function edgeStrips({ rect, sides }: Mirrored, { data, width, height }: Pixels): FillItem[] {
  const [size, { start, end }] = [[width, height] as Pair, areaOf(rect)];

  function stripsAt(axis: Axis, isEnd: boolean): FillItem[] {
    const other = across(axis);
    const indexOf = (depth: number, at: number) => {
      const [x, y] = along(axis, isEnd ? size[axis] - 1 - depth : depth, at);
      return (y * width + x) * 4;
    };
    const isOpaque = (at: number) => {
      for (let depth = 0; depth <= DEPTH; depth++) if (data[indexOf(depth, at) + 3] !== 255) return false;
      return true;
    };
    const unit = (end[other] - start[other]) / size[other];
    const pointAt = (depth: number, at: number) =>
      along(axis, (isEnd ? end : start)[axis] + depth * unit, start[other] + at * unit);
    const strips: FillItem[] = [];
    for (let from = 0, to = 0; from < size[other]; from = ++to) {
      while (to < size[other] && isOpaque(to)) to++;
      if (to - from <= 2 * DEPTH) continue;
      const count = Math.ceil((to - from) / STEP);
      const stops = Array.from({ length: count + 1 }, (_, step) => {
        const index = indexOf(0, from + Math.round((step / count) * (to - 1 - from)));
        return { at: step / count, color: `#${data.toString('hex', index, index + 3)}` as Hex };
      });
      // It runs on where the art is mirrored again, and else keeps off the soft end.
      const low = from === 0 && sides[other].includes(false) ? 1 - to : from + 1;
      const high = to === size[other] && sides[other].includes(true) ? 2 * to - from - 1 : to - 1;
      const color = stops[0]?.color as Hex;
      strips.push({
        type: 'fill',
        d: rectPath(rectOf({ start: pointAt(-DEPTH, low), end: pointAt(DEPTH, high) })),
        ink: stops.every((stop) => stop.color === color)
          ? color
          : { type: 'linear', stops, from: pointAt(0, from), to: pointAt(0, to) },
      });
    }
    return strips;
  }
  return Math.min(...size) > DEPTH ? AXES.flatMap((axis) => sides[axis].flatMap((isEnd) => stripsAt(axis, isEnd))) : [];
}
