import type { Pair, Rect } from '@deckle/renderer';
import { EPSILON } from './measures.ts';

/** A piece of a line that runs across (0) or down (1), `at` a place on the other axis. */
export interface Stretch {
  axis: 0 | 1;
  at: number;
  from: number;
  to: number;
}

const spanOf = ({ x, y, width, height }: Rect, axis: number): Pair => (axis ? [y, y + height] : [x, x + width]);

export const edgesOf = (rect: Rect): Stretch[] =>
  ([0, 1] as const).flatMap((axis) => {
    const [from, to] = spanOf(rect, axis);
    return spanOf(rect, 1 - axis).map((at) => ({ axis, at, from, to }));
  });

const line = ({ at }: Stretch) => Math.round(at / EPSILON);

/** Joins stretches that meet on one line, so that dashes are not drawn over each other. */
export function join(stretches: Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const next of stretches.toSorted((a, b) => a.axis - b.axis || line(a) - line(b) || a.from - b.from)) {
    const last = joined.at(-1);
    if (last?.axis === next.axis && line(last) === line(next) && next.from <= last.to + EPSILON)
      last.to = Math.max(last.to, next.to);
    else joined.push({ ...next });
  }
  return joined;
}

/** A rectangle as a line meets it: `near` to `far` across the line, and `start` to `end` along it. */
interface Block {
  near: number;
  far: number;
  start: number;
  end: number;
}

/** What is left of a stretch, given the blocks in order of their starts. */
function cutOut(whole: Stretch, blocks: Block[], first: number): Stretch[] {
  const parts: Stretch[] = [];
  let { from } = whole;
  for (let at = first, block = blocks[at]; block && block.start < whole.to; block = blocks[++at]) {
    if (whole.at <= block.near + EPSILON || whole.at >= block.far - EPSILON) continue;
    parts.push({ ...whole, from, to: block.start });
    from = Math.max(from, block.end);
  }
  return [...parts, { ...whole, from }].filter((part) => part.to - part.from > EPSILON);
}

/**
 * What is left of stretches outside some rectangles. A rectangle's own edge is outside. It sweeps over the page, so that a
 * line is held only against the rectangles that it crosses: a page may have thousands of tokens.
 */
export function keepOut(stretches: Stretch[], rects: Rect[]): Stretch[] {
  const joined = join(stretches);
  return ([0, 1] as const).flatMap((axis) => {
    const ahead = rects
      .map((rect): Block => {
        const [[near, far], [start, end]] = [spanOf(rect, 1 - axis), spanOf(rect, axis)];
        return { near, far, start, end };
      })
      .sort((a, b) => b.near - a.near);
    let crossed: Block[] = [];
    let current = Number.NaN;
    let first = 0;
    return joined.flatMap((whole) => {
      if (whole.axis !== axis) return [];
      if (line(whole) !== current) {
        while ((ahead.at(-1)?.near ?? Infinity) < whole.at) crossed.push(ahead.pop() as Block);
        crossed = crossed.filter(({ far }) => far > whole.at).sort((a, b) => a.start - b.start);
        [current, first] = [line(whole), 0];
      }
      while ((crossed[first]?.end ?? Infinity) <= whole.from) first++;
      return cutOut(whole, crossed, first);
    });
  });
}

/** Gives a function that tells whether a stretch overlaps one of these, on a line no further off than `within`. */
export function overlapFinder(stretches: Stretch[], within: number): (stretch: Stretch) => boolean {
  const lanes = new Map<number, Stretch[]>();
  const laneOf = ({ axis, at }: Stretch, shift = 0) => 2 * (Math.round(at / within) + shift) + axis;
  for (const stretch of stretches) {
    if (!lanes.has(laneOf(stretch))) lanes.set(laneOf(stretch), []);
    lanes.get(laneOf(stretch))?.push(stretch);
  }
  return (a) =>
    [-1, 0, 1].some((shift) =>
      lanes.get(laneOf(a, shift))?.some((b) => Math.abs(a.at - b.at) <= within && a.from < b.to && a.to > b.from),
    );
}
