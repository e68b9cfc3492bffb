// The outlines that a text's lines keep to, taken from the boxes round it.
import { flatten, type Rings } from '../checks/polygons.ts';
import {
  boundsOf,
  invert,
  type Matrix,
  multiply,
  NO_EDGES,
  type Pair,
  perAxis,
  rectPath,
  stretchOf,
  transformPoint,
  translation,
} from '../geometry.ts';
import { outerShape } from '../paint/paint-shape.ts';
import { byPath, parsePath } from '../path-data.ts';
import type { Node, ShapeNode, Stroke, TextNode } from '../style/nodes.ts';
import type { Area, Barrier } from '../text/flow/area.ts';
import { type Visit, visitChild } from './walk.ts';

/** Lines to a curve. A quarter circle is then within 0.05% of its radius. */
const STEPS = 24;
/** In ems: about how far a letter may pass its advance. */
const OVERHANG = 0.08;

const ringsOf = byPath((d) => flatten(d, STEPS));
/** Without the edges where parts overlap, which lines may cross. */
const mergedRingsOf = byPath((d) => flatten(parsePath(d).simplify('nonzero').d, STEPS));

/** A container that paints nothing has no outline of its own. */
export const isShape = (node: Node): boolean =>
  node.kind === 'shape' &&
  Boolean(node.fill || node.stroke || node.outline.type !== 'rectangle' || node.outline.radii.some(Boolean));

/** The points of a stroke's sharp corners, which reach farther than half its width. */
function mitresOf(rings: Rings, { width, join = 'miter', miterLimit = 10 }: Stroke): Rings {
  if (join !== 'miter') return [];
  return rings.flatMap((ring) => {
    const points = ring.filter(([x, y], index) => x !== ring.at(index - 1)?.[0] || y !== ring.at(index - 1)?.[1]);
    return points.flatMap((point, index): Rings => {
      const [a, b] = [points.at(index - 1), points[(index + 1) % points.length]].map((other = point) => {
        const length = Math.hypot(point[0] - other[0], point[1] - other[1]);
        return perAxis((axis) => (point[axis] - other[axis]) / length);
      }) as [Pair, Pair];
      const reach = 2 / Math.hypot(a[0] - b[0], a[1] - b[1]);
      if (!(reach > 1.05 && reach <= miterLimit)) return [];
      const by = ((reach - 1) * width) / 2 / Math.hypot(a[0] + b[0], a[1] + b[1]);
      return [[point, perAxis((axis) => point[axis] + (a[axis] + b[axis]) * by)]];
    });
  });
}

/** `pen` is in the outline's own units, and `gap` in the text's. */
function barrierOf(rings: Rings, matrix: Matrix, pen: number, gap: number, evenOdd?: boolean): Barrier {
  const placed = rings.map((ring) => ring.map((point) => transformPoint(point, matrix)));
  const bounds = boundsOf(placed.length ? placed.flat() : [[0, 0]]);
  return { rings: placed, bounds, evenOdd, gap: gap + pen * Math.max(...stretchOf(matrix)) };
}

/** With half the width of a path's stroke, which lies on both sides of it. */
function outlineOf(node: ShapeNode, size: Pair): { rings: Rings; pen: number; evenOdd?: boolean } {
  const { d, evenOdd } = outerShape(node, size, NO_EDGES);
  if (!d || node.outline.type !== 'path') return { rings: d ? ringsOf(d) : [], pen: 0 };
  const mitres = node.stroke ? mitresOf(ringsOf(d), node.stroke) : [];
  return { rings: [...ringsOf(d), ...mitres], pen: (node.stroke?.width ?? 0) / 2, evenOdd };
}

function obstaclesOf(visit: Visit, inward: Matrix, gap: number): Barrier[] {
  const { node, size, ends, children, text } = visit.box;
  if (node.effects.scale.includes(0)) return [];
  const matrix = multiply(inward, visit.matrix);
  if (node.kind === 'line') return [barrierOf([ends ?? []], matrix, (node.stroke?.width ?? 0) / 2, gap)];
  const below = (list: typeof children) => list.flatMap((child) => obstaclesOf(visitChild(child, visit), inward, gap));
  if (node.kind === 'shape' && isShape(node)) {
    const { rings, pen, evenOdd } = outlineOf(node, size);
    // What is placed on a shape may stick out of it.
    const placed = children.filter(({ box }) => box.node.frame.outOfFlow || node.arrangement.type === 'absolute');
    return [barrierOf(rings, matrix, pen, gap, evenOdd), ...(node.clip ? [] : below(placed))];
  }
  if (node.kind === 'shape' && children.length && !node.clip) return below(children);
  // Letters on a path may stand outside a box that x and y pin.
  const letters = text?.curve?.corners.map((corner) => transformPoint(corner, translation(...node.insets.start))) ?? [];
  const bounds = boundsOf([[0, 0], size, ...letters]);
  return bounds.width && bounds.height ? [barrierOf(ringsOf(rectPath(bounds)), matrix, 0, gap)] : [];
}

/** The least of the paddings is kept all round. For what a side has more, the outline is taken again, moved by that. */
function insideOf({ box, matrix }: Visit, inward: Matrix, gap: number, overhang: number): Barrier[] {
  const node = box.node as ShapeNode;
  const { rings, pen, evenOdd } = outlineOf(node, box.size);
  const merged = node.outline.type === 'path' && !evenOdd && rings.length;
  const whole = merged ? mergedRingsOf(outerShape(node, box.size, NO_EDGES).d) : rings;
  const { start, end } = node.insets;
  const least = Math.min(...start, ...end);
  const margin = Math.max(least, (node.stroke?.width ?? 0) + overhang) - pen;
  const [across, down] = perAxis((axis) => [...new Set([start[axis] - least, least - end[axis]])]);
  return across.flatMap((x) =>
    down.map((y) =>
      barrierOf(whole, multiply(inward, matrix, translation(x, y)), margin, gap, Boolean(merged || evenOdd)),
    ),
  );
}

/** None for a text that is scaled to nothing. */
export function areaOf(text: Visit, shape: Visit | undefined, obstacles: Visit[]): Area | undefined {
  const node = text.box.node as TextNode;
  const [left, top] = node.insets.start;
  const lines: Matrix = node.vertical ? [0, 1, -1, 0, text.box.size[0] - left, top] : translation(left, top);
  const inward = invert(multiply(text.matrix, lines));
  if (!inward.every(Number.isFinite)) return undefined;
  const pen = node.outline?.width ?? 0;
  const overhang = OVERHANG * node.style.font.size * (node.pieces.some(({ style }) => style.font.italic) ? 2 : 1);
  const gap = pen + Math.max(node.flow?.aroundGap ?? 0, overhang);
  return {
    name: shape?.box.node.name,
    inside: shape ? insideOf(shape, inward, pen, overhang) : [],
    obstacles: obstacles.flatMap((obstacle) => obstaclesOf(obstacle, inward, gap)),
  };
}
