import { IDENTITY, type Matrix, multiply, type Rect, rotation, translation } from '../geometry.ts';
import type { Box, Child } from './boxes.ts';

/** A box where it stands in the drawing. */
export interface Visit {
  box: Box;
  parent?: Visit;
  /** From the root's top left, before `rotate` and `scale`. */
  rect: Rect;
  /** How far the texts round it have shrunk it. */
  zoom: number;
  /** From the box's own coordinates to the root's, with `rotate` and `scale`. */
  matrix: Matrix;
}

/** From a child's own coordinates to its parent's. It turns and scales about its centre. */
export function childMatrix({ box, at, zoom = 1, turn = 0 }: Child): Matrix {
  const { scale } = box.node.effects;
  const rotate = box.node.effects.rotate + turn;
  const placed: Matrix = [zoom, 0, 0, zoom, ...at];
  if (!rotate && scale[0] === 1 && scale[1] === 1) return placed;
  const [x, y] = [box.size[0] / 2, box.size[1] / 2];
  return multiply(placed, translation(x, y), rotation(rotate), [scale[0], 0, 0, scale[1], 0, 0], translation(-x, -y));
}

export function visitChild(child: Child, parent?: Visit): Visit {
  const { box, at } = child;
  const outer = parent?.zoom ?? 1;
  const zoom = outer * (child.zoom ?? 1);
  const [x, y] = [(parent?.rect.x ?? 0) + at[0] * outer, (parent?.rect.y ?? 0) + at[1] * outer];
  const rect = { x, y, width: box.size[0] * zoom, height: box.size[1] * zoom };
  return { box, parent, rect, zoom, matrix: multiply(parent?.matrix ?? IDENTITY, childMatrix(child)) };
}

export const visitRoot = (box: Box): Visit => visitChild({ box, at: [0, 0] });

/** A box and all below it, in the order of painting. */
export function walk(visit: Visit, visits: Visit[] = []): Visit[] {
  visits.push(visit);
  for (const child of visit.box.children) walk(visitChild(child, visit), visits);
  return visits;
}
