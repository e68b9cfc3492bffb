import type { Picture, Pictures } from '../assets/picture.ts';
import { clamp, cornersOf, largest, type Pair, perAxis, type Rect } from '../geometry.ts';
import { alphaOf, withAlpha } from '../style/color.ts';
import { toUnits } from '../style/length.ts';
import type { Fill, Placement, Stop } from '../style/nodes.ts';
import type { Ink } from './scene.ts';

/** Where the shown part of a picture lies in a box. */
export function placePicture({ size: own }: Picture, placement: Placement, box: Pair): Rect {
  const { size: wanted, align, offset, focus } = placement;
  const ratios = perAxis((axis) => box[axis] / own[axis]);
  let scale: Pair;
  if (Array.isArray(wanted)) {
    const [across, down] = perAxis((axis) =>
      wanted[axis] === undefined ? undefined : toUnits(wanted[axis], box[axis]) / own[axis],
    );
    scale = [across ?? down ?? 1, down ?? across ?? 1];
  } else {
    const even = { contain: Math.min(...ratios), cover: Math.max(...ratios), none: 1, fill: undefined }[wanted];
    scale = even === undefined ? ratios : [even, even];
  }
  const [width, height] = perAxis((axis) => own[axis] * scale[axis]);
  const [x, y] = perAxis((axis) => {
    const length = own[axis] * scale[axis];
    if (focus && length > box[axis]) return clamp(box[axis] / 2 - length * focus[axis], box[axis] - length, 0);
    return (box[axis] - length) * align[axis] + toUnits(offset[axis], box[axis]);
  });
  return { x, y, width, height };
}

/** A fade to `transparent` would pass through grey, since that is clear black. So it takes its neighbours' colours. */
function withCleanFades(stops: Stop[]): Stop[] {
  return stops.flatMap((stop, index) => {
    if (alphaOf(stop.color) > 0) return stop;
    const beside = [stops[index - 1], stops[index + 1]].filter((other) => other !== undefined);
    return beside.map(({ color }): Stop => ({ at: stop.at, color: withAlpha(color, 0) }));
  });
}

/** Works out a fill for a box with its top left at the origin. */
export function inkFor(fill: Fill, box: Pair, pictures: Pictures): Ink {
  if (typeof fill === 'string') return fill;
  if (fill.type === 'image') {
    const picture = pictures.get(fill.request) as Picture;
    return { type: 'pattern', picture, rect: placePicture(picture, fill.placement, box), repeat: fill.repeat };
  }
  const stops = withCleanFades(fill.stops);
  const center = perAxis((axis) => toUnits(fill.center[axis], box[axis]));
  if (fill.type === 'conic') return { type: 'conic', stops, center, angle: fill.angle };
  if (fill.type === 'radial') {
    const corners = cornersOf({ x: 0, y: 0, width: box[0], height: box[1] });
    const farthest = largest(corners, ([x, y]) => Math.hypot(x - center[0], y - center[1]));
    return {
      type: 'radial',
      stops,
      center,
      radius: Math.max(0.01, toUnits(fill.radius ?? farthest, Math.max(...box))),
    };
  }
  const radians = (fill.angle * Math.PI) / 180;
  const direction: Pair = [Math.sin(radians), -Math.cos(radians)];
  // Long enough that the corners get the first and last colours, as in CSS.
  const half = Math.max(0.01, Math.abs(box[0] * direction[0]) + Math.abs(box[1] * direction[1])) / 2;
  const end = (sign: number) => perAxis((axis) => center[axis] + sign * half * direction[axis]);
  return { type: 'linear', stops, from: end(-1), to: end(1) };
}

export function isOpaque(ink: Ink): boolean {
  if (typeof ink === 'string') return alphaOf(ink) === 1;
  return ink.type !== 'pattern' && ink.stops.every(({ color }) => alphaOf(color) === 1);
}

export const isInvisible = (ink: Ink): boolean =>
  typeof ink === 'string' ? alphaOf(ink) === 0 : ink.type === 'pattern' && !(ink.rect.width > 0 && ink.rect.height > 0);
