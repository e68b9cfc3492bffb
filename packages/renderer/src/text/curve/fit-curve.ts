// Settles where a line lies on its arc or path, at what size, and where that lies in the text's box.
import { clamp, EPSILON, type Pair, perAxis, type Rect, unionOf } from '../../geometry.ts';
import { pathBounds } from '../../path-data.ts';
import { INFER } from '../../style/length.ts';
import type { Curve, TextNode } from '../../style/nodes.ts';
import { type BentLine, bendLine, gapsIn, type StraightLine } from './bend-line.ts';
import { trackOf } from './track.ts';

export interface CurvedText {
  node: TextNode;
  curve: Curve;
  line: StraightLine;
  rtl: boolean;
  /** Of the content box, where it is already decided. */
  known: Pair<number | undefined>;
  room: Pair;
}

export interface CurveSetting extends BentLine {
  size: Pair;
  /** Where the curve's origin is in the content box. */
  origin: Pair;
  /** How much longer the line is than its track, and how far its ink passes the box. Neither is more than 0 if it fits. */
  tooLong: number;
  outside: number;
}

/** In ems: how far the ends of a line may draw back along a path, so that its first and last letters lean inside the box. */
const SETBACKS = [0.25, 0.5, 0.75, 1];
/** In ems. */
const SPACE = 0.25;
/** Shrinking tries sizes a twentieth of a unit apart. */
const SIZE_STEP = 0.05;

const startOf = ({ x, y }: Rect): Pair => [x, y];
const endOf = ({ x, y, width, height }: Rect): Pair => [x + width, y + height];
/** The size of a box round some bounds, with the middle of the arc at the middle of its width. */
const spanOf = (rect: Rect): Pair => [2 * Math.max(-rect.x, rect.x + rect.width), rect.height];

/** The line within a stretch of its track. One that is too long sticks out as its alignment says. */
function alignOn(
  { node, curve, line, rtl }: CurvedText,
  scale: number,
  drop: number,
  stretch: (length: number) => Pair,
) {
  const track = trackOf(curve, line.meeting * node.style.font.size * scale - drop);
  const [from, to] = stretch(track.length);
  const spare = to - from - line.length * scale;
  // Round a whole circle, the two ends keep a space between them.
  const isClosed = to - from > track.length - EPSILON && (curve.type === 'arc' || /^M[^M]*Z$/.test(curve.d));
  const free = spare - (isClosed ? SPACE * node.style.font.size * scale : 0);
  const gap = node.justify && free > 0 && gapsIn(line) ? free / (gapsIn(line) + (isClosed ? 2 : 0)) : 0;
  const share = gap ? 0.5 : (node.align[0] ?? (curve.type === 'arc' ? 0.5 : +rtl));
  return bendLine(line, { track, scale, drop, gap, start: from + (spare - gap * gapsIn(line)) * share });
}

function onArc(text: CurvedText, radius: number, scale: number, isFinal: boolean): CurveSetting {
  const { node, line, known } = text;
  // The middle of the arc is always in the box, though no letter may be there.
  const middle = { x: 0, y: -line.above * scale, width: 0, height: (line.above + line.below) * scale };
  const reaching = (half: number): BentLine => {
    const own = alignOn(text, scale, 0, () => [-half, half]);
    return { ...own, bounds: unionOf([own.bounds, middle]) };
  };
  let half = (line.length * scale) / 2;
  let bent = reaching(half);
  const tooLong = 2 * half - bent.track.length;

  // A line that is not centred has as much of the circle as its box holds.
  const [width] = known;
  if (isFinal && width !== undefined && tooLong < 0 && (node.justify || (node.align[0] ?? 0.5) !== 0.5)) {
    const holds = (reach: number) =>
      spanOf(reaching(reach).bounds).every((span, axis) => span <= (known[axis] ?? Infinity));
    const diameter = 2 * (Math.abs(radius) + (radius > 0 ? line.above : line.below) * scale);
    let most = Math.max(half, bent.track.length / (width < diameter ? 4 : 2));
    if (holds(most)) half = most;
    while (most - half > SIZE_STEP) {
      const reach = (half + most) / 2;
      if (holds(reach)) half = reach;
      else most = reach;
    }
    bent = reaching(half);
  }

  const { bounds, ink } = bent;
  const size = perAxis((axis) => known[axis] ?? spanOf(bounds)[axis]);
  const holdsCircle = node.align[1] === undefined && known.every((side = 0) => side >= 2 * Math.abs(radius));
  const down = holdsCircle ? size[1] / 2 - radius : (size[1] - bounds.height) * (node.align[1] ?? 0) - bounds.y;
  const origin: Pair = [size[0] / 2, clamp(down, -ink.y, size[1] - ink.y - ink.height)];
  const outside = Math.max(...perAxis((axis) => spanOf(ink)[axis] - size[axis]));
  return { ...bent, size, origin, tooLong, outside };
}

function onPath(text: CurvedText, d: string, scale: number): CurveSetting {
  const { node, line, known } = text;
  const { frame, insets, style } = node;
  const capitals = (line.letters[0]?.run.metrics.capHeight ?? 0) * style.font.size;
  const valign = node.align[1];
  const drop =
    scale * (valign === undefined ? 0 : valign === 0 ? line.above : valign === 1 ? -line.below : capitals / 2);
  const hasOffset = (side: 'start' | 'end', axis: 0 | 1) => frame[side][axis] !== undefined;
  const isSized = perAxis((axis) => frame.size[axis] !== INFER || (hasOffset('start', axis) && hasOffset('end', axis)));
  // A box that is placed by its far side grows away from that, so its letters stay where they are.
  const isPinned = perAxis((axis) => isSized[axis] || (frame.outOfFlow && !hasOffset('end', axis)));

  const setBack = (ems: number): CurveSetting => {
    const by = ems * style.font.size * scale;
    const bent = alignOn(text, scale, drop, (length) => [by, length - by]);
    const [start, end] = [startOf(bent.ink), endOf(bent.ink)];
    // The path's coordinates are those of the whole box, so an outline does not move it.
    const origin = perAxis((axis) => Math.max(-insets.start[axis], isPinned[axis] ? -Infinity : -start[axis]));
    const reach = (axis: 0 | 1) => Math.max(endOf(bent.bounds)[axis], endOf(pathBounds(d))[axis] - insets.end[axis]);
    const size = perAxis((axis) => known[axis] ?? Math.max(0, origin[axis] + reach(axis)));
    const beyond = perAxis((axis) =>
      Math.max(origin[axis] + end[axis] - size[axis], isSized[axis] ? -origin[axis] - start[axis] : 0),
    );
    const outside = bent.corners.length ? Math.max(...beyond) : 0;
    return { ...bent, size, origin, outside, tooLong: line.length * scale + 2 * by - bent.track.length };
  };
  const flush = setBack(0);
  if (flush.outside <= EPSILON || flush.tooLong > EPSILON) return flush;
  for (const ems of SETBACKS) {
    const setting = setBack(ems);
    if (Math.max(setting.outside, setting.tooLong) <= EPSILON) return setting;
  }
  return flush;
}

/** At the largest scale that fits, if the text may shrink. */
export function fitCurve(text: CurvedText): CurveSetting {
  const { node, curve, room } = text;
  const at = (scale: number, isFinal = false) =>
    curve.type === 'arc' ? onArc(text, curve.radius, scale, isFinal) : onPath(text, curve.d, scale);
  const fits = (scale: number) => {
    const { tooLong, outside, bounds } = at(scale);
    const isRoomy =
      curve.type === 'path' || spanOf(bounds).every((span, axis) => span <= (room[axis] as number) + EPSILON);
    return isRoomy && Math.max(tooLong, outside) <= EPSILON;
  };
  let [scale, tooLarge] = [node.minScale, node.maxScale ?? 1];
  if (!node.shrinks || fits(tooLarge)) return at(tooLarge, true);
  while ((tooLarge - scale) * node.style.font.size > SIZE_STEP) {
    const middle = (scale + tooLarge) / 2;
    if (fits(middle)) scale = middle;
    else tooLarge = middle;
  }
  return at(scale, true);
}
