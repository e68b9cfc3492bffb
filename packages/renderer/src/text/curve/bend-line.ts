// Lays the letters of a straight line along a track.
import {
  boundsOf,
  cornersOf,
  type Matrix,
  multiply,
  type Pair,
  type Rect,
  transformPoint,
  translation,
} from '../../geometry.ts';
import type { Node } from '../../style/nodes.ts';
import type { TextBlock } from '../place-text.ts';
import { HANGING, type Letter, nameWords, splitLetters } from './split-letters.ts';
import { frameAt, type Track } from './track.ts';

/** One line at its own size, with heights from its baseline. */
export interface StraightLine {
  text: string;
  letters: Letter[];
  length: number;
  above: number;
  below: number;
  /** The height at which its letters meet, in ems. */
  meeting: number;
}

/** Where a line lies on a track. */
export interface Pose {
  track: Track;
  scale: number;
  start: number;
  /** Added between letters that are not joined. */
  gap: number;
  /** How far the baseline is below the curve. */
  drop: number;
}

export interface BentLine extends Pose {
  /** For each letter: how far along the track it starts, and the way from the straight line to the curve. */
  places: { along: number; turn: Matrix }[];
  /** The corners of each letter's ink, and their bounds. */
  corners: Pair[];
  ink: Rect;
  /** Holds the ink, and the whole height of the line. */
  bounds: Rect;
}

const NOTHING: Rect = { x: 0, y: 0, width: 0, height: 0 };

/** `inkOf` gives the place of an inline element in the block. */
export function straightLine(block: TextBlock, inkOf: (inline: Node) => Rect): StraightLine {
  const { text = '', rect = NOTHING } = block.lines[0] ?? {};
  const baseline = block.fragments[0]?.baseline ?? 0;
  const letters = block.fragments.flatMap(splitLetters);
  nameWords(letters);
  for (const letter of letters) {
    const { inline, style } = letter.run;
    const ink = inline ? inkOf(inline.node) : letter.ink;
    const [x, y] = inline ? [letter.along, baseline] : [0, style.rise];
    letter.ink = ink && { ...ink, x: ink.x - x, y: ink.y - y };
  }
  const meeting = HANGING.test(text) ? 0.62 : letters.some(({ joined }) => joined) ? 0.05 : 0.3;
  return {
    text,
    letters,
    length: rect.width,
    above: baseline - rect.y,
    below: rect.y + rect.height - baseline,
    meeting,
  };
}

/** How many gaps a line has to widen. */
export const gapsIn = ({ letters }: StraightLine): number => letters.slice(1).filter(({ joined }) => !joined).length;

export function bendLine({ letters, above, below }: StraightLine, pose: Pose): BentLine {
  const { track, scale, gap, drop } = pose;
  const [corners, cells]: [Pair[], Pair[]] = [[], []];
  let { start } = pose;
  const places = letters.map((letter, index) => {
    if (index && !letter.joined) start += gap;
    const along = start + letter.along * scale;
    const middle = along + (letter.advance * scale) / 2;
    const turn = multiply(frameAt(track, middle), translation(-middle, 0));
    const own = multiply(turn, [scale, 0, 0, scale, along, drop]);
    const seen = (rect: Rect) => cornersOf(rect).map((corner) => transformPoint(corner, own));
    if (letter.ink) corners.push(...seen(letter.ink));
    cells.push(...seen({ x: 0, y: -above, width: letter.advance, height: above + below }));
    return { along, turn };
  });
  const bounds = cells.length ? boundsOf(cells.concat(corners)) : NOTHING;
  return { ...pose, places, corners, bounds, ink: corners.length ? boundsOf(corners) : NOTHING };
}
