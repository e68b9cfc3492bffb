import { type Edges, grow, perAxis, type Rect, rectPath } from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import type { Hex } from '../style/color.ts';
import type { Item } from './scene.ts';

function band(rect: Rect, edges: Edges, ink: Hex): Item[] {
  if (![...edges.start, ...edges.end].some(Boolean)) return [];
  return [{ type: 'fill', d: rectPath(rect) + rectPath(grow(rect, edges)), evenOdd: true, ink }];
}

/** Margins in orange, the stroke and padding in green, and the box in magenta. */
export function paintDebug({ node, size: [width, height] }: Box): Item[] {
  const rect = { x: 0, y: 0, width, height };
  const inward = { start: perAxis((axis) => -node.insets.start[axis]), end: perAxis((axis) => -node.insets.end[axis]) };
  return [
    ...band(rect, node.frame.margin, '#ff980059'),
    ...band(rect, inward, '#4caf5059'),
    { type: 'stroke', d: rectPath(rect), ink: '#e91e63', pen: { width: 2 } },
  ];
}
