import { EPSILON, rectPath } from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import { cutPath, outlinePath } from '../paint/outline-path.ts';
import { parsePath, pathData } from '../path-data.ts';
import type { PressSettings } from './settings.ts';

/** The edge of a piece. */
export interface Die {
  /** Path data, from the top left of its trim. */
  d: string;
  /** Straight cuts and a corner punch cannot make it. */
  isShaped: boolean;
  /** Path data for the creases of a box. */
  folds?: string;
}

/** That of the root, or of the one piece that an unpainted root wraps. */
export function findDie({ node, size, children }: Box): Die {
  if (node.kind === 'shape' && node.net) return { d: node.net.cut, folds: node.net.folds, isShaped: true };
  const [only, other] = children;
  const isBare = node.kind !== 'shape' || (!node.fill && !node.stroke && !node.clip);
  const isFilled = only?.box.size.every((side, axis) => Math.abs(side - (size[axis] as number)) <= EPSILON);
  if (isBare && only && !other && isFilled && !only.box.node.effects.rotate) return findDie(only.box);
  if (node.kind !== 'shape') return { d: rectPath({ x: 0, y: 0, width: size[0], height: size[1] }), isShaped: false };
  const { outline } = node;
  const d = outlinePath(outline, size);
  if (outline.type !== 'path') return { d, isShaped: Boolean(cutPath(outline, size, 0)) };
  // Parts that overlap are one piece, and a path that is left open is filled as if it were closed.
  return { d: pathData(parsePath(d).simplify(outline.evenOdd ? 'evenodd' : 'nonzero')), isShaped: true };
}

/** The line that a page gets for a piece, if any. */
export const dieLineOf = ({ d, isShaped }: Die, { dieLines }: PressSettings): string | undefined =>
  (dieLines ?? isShaped) ? d : undefined;
