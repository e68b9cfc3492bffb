import { EPSILON, type Pair, type Rect, transformRect, unionOf } from '../geometry.ts';
import type { Box, Child } from './boxes.ts';
import { childMatrix } from './walk.ts';

const isBare = ({ node }: Box) => node.kind === 'shape' && !node.fill && !node.stroke && !node.clip;

function isTransformed(box: Box): boolean {
  const { rotate, scale } = box.node.effects;
  if (rotate % 180 || scale.some((factor) => Math.abs(factor) !== 1)) return true;
  return isBare(box) && box.children.some((child) => isTransformed(child.box));
}

/** A container that paints nothing is seen only by its children. */
function seenBounds(child: Child): Rect {
  const { box } = child;
  const own =
    isBare(box) && box.children.length
      ? unionOf(box.children.map(seenBounds))
      : { x: 0, y: 0, width: box.size[0], height: box.size[1] };
  return transformRect(own, childMatrix(child));
}

/** Whether children that are too large as they are laid out lie inside all the same, once they are turned or scaled. */
export function fitsAsSeen(children: Child[], size: Pair): boolean {
  if (!children.some(({ box }) => isTransformed(box)) || children.some(({ box }) => Math.min(...box.size) < 1))
    return false;
  const { x, y, width, height } = unionOf(children.map(seenBounds));
  return Math.min(x, y, size[0] - x - width, size[1] - y - height) >= -EPSILON;
}
