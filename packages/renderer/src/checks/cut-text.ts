import { show } from '@deckle/core';
import type { Code, Finding } from '../finding.ts';
import {
  boundsOf,
  clamp,
  IDENTITY,
  invert,
  largest,
  type Matrix,
  multiply,
  NO_EDGES,
  type Pair,
  rectPath,
  rounded,
  stretchOf,
  transformPoint,
  transformRect,
} from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { outlinePath } from '../paint/outline-path.ts';
import { outerShape } from '../paint/paint-shape.ts';
import type { Scene, Shape } from '../paint/scene.ts';
import { insideStroke } from '../paint/stroke-edge.ts';
import { alphaOf } from '../style/color.ts';
import type { Fill } from '../style/nodes.ts';
import { describeStretches, type Mark, outlineOf, type Stretch, tightBoxOf } from './marks.ts';
import { contains, coverOf, distanceTo, polygonOf } from './polygons.ts';
import { type Level, levelsOf, type PaintedText } from './survey.ts';

/** An outline that a text should keep within. */
interface Edge {
  shape: Shape;
  matrix: Matrix;
  visit: Visit;
  /** A hole is no way out, as for a number in a ring. */
  ignoresHoles?: boolean;
}

/** Less than this, in units or in ems, cannot be seen. */
const SLACK = 0.75;
const SLACK_IN_EMS = 0.03;
/** Enough for any message. */
const MOST_STRETCHES = 20;

/** The part of a mark that lies outside, and how far. */
function beyond(mark: Mark, { shape, matrix, ignoresHoles }: Edge): (Stretch & { by: number }) | undefined {
  const inward = multiply(invert(matrix), mark.matrix);
  if (coverOf(shape, transformRect(mark.box, inward)) === 'all') return undefined;
  if (coverOf(shape, transformRect(tightBoxOf(mark), inward)) === 'all') return undefined;
  const { rings } = polygonOf(shape.d);
  const isInside = (point: Pair) =>
    ignoresHoles ? rings.some((ring) => contains([ring], point)) : contains(rings, point, shape.evenOdd);
  const scale = Math.min(...stretchOf(matrix));
  const slack = Math.max(SLACK, SLACK_IN_EMS * mark.em * stretchOf(mark.matrix)[1]);
  const { item } = mark;
  // The tail of a j, or the top of an italic letter, passes the end of any line that is set flush.
  const [start, end] = item.type === 'text' ? [item.x, item.x + item.width] : [-Infinity, Infinity];
  const outside = outlineOf(mark).flatMap(([along, down]) => {
    const point: Pair = [clamp(along, start, end), down];
    const there = transformPoint(point, inward);
    const by = isInside(there) ? 0 : distanceTo(rings, there) * scale;
    return by > slack ? { point, by } : [];
  });
  if (!outside.length) return undefined;
  const { x, width } = boundsOf(outside.map(({ point }) => point));
  return { mark, from: x - mark.em * 0.05, to: x + width + mark.em * 0.05, by: largest(outside, ({ by }) => by) };
}

function describeBeyond({ marks }: PaintedText, edge: Edge, code: Code) {
  const stretches: (Stretch & { by: number })[] = [];
  for (const mark of marks) {
    const stretch = stretches.length < MOST_STRETCHES && !mark.allow.includes(code) && beyond(mark, edge);
    if (stretch) stretches.push(stretch);
  }
  if (!stretches.length) return undefined;
  const { words, areas } = describeStretches(stretches);
  return { areas, start: `${show(words)} reaches ${rounded(largest(stretches, ({ by }) => by))} units past` };
}

/** A clip that runs on under its shape's border cuts at the border's inner edge. */
function edgeOfClip(clip: Shape, { group, above, visit }: Level): Shape {
  const { node, size } = visit.box;
  if (node.kind !== 'shape' || !node.stroke) return clip;
  const later = above?.group.items.slice(above.group.items.indexOf(group));
  const isTucked = later?.some(({ type }) => type !== 'group') || clip.d !== outerShape(node, size, NO_EDGES).d;
  const inner = isTucked ? insideStroke(node.outline, size, node.stroke.width, node.stroke.width) : clip;
  return inner.d ? inner : clip;
}

/** Ink that a `clip` of any outline, or the edge of the picture, cuts off. `spares` a card that has said so already. */
export function findCutText(text: PaintedText, scene: Scene, spares: (clipper: Visit) => boolean): Finding | undefined {
  const { origin, effects } = text.visit.box.node;
  if (effects.bleed) return undefined;
  const mend = 'which cuts it off. Move it inward, or give it the bleed prop if that is meant.';
  const levels = levelsOf(text.level);
  const root = levels.at(-1);
  if (!root) {
    const isMeant = text.marks.every(({ allow }) => allow.includes('text-overflow'));
    return isMeant
      ? undefined
      : { ...origin, code: 'text-overflow', message: `The text is inside a clip that has no room at all, ${mend}` };
  }
  const edges: Edge[] = [
    ...levels.flatMap((level) => {
      const { group, matrix, visit } = level;
      return group.clip ? { shape: edgeOfClip(group.clip, level), matrix, visit } : [];
    }),
    {
      shape: { d: rectPath({ x: 0, y: 0, width: scene.width, height: scene.height }) },
      matrix: IDENTITY,
      visit: root.visit,
    },
  ];
  for (const edge of edges) {
    const found = !spares(edge.visit) && describeBeyond(text, edge, 'text-overflow');
    if (found) {
      const message = `${found.start} the edge of ${edge.visit.box.node.name}, ${mend}`;
      return { ...origin, code: 'text-overflow', message, areas: found.areas };
    }
  }
  return undefined;
}

const isSeen = (fill: Fill | undefined) => fill !== undefined && (typeof fill !== 'string' || alphaOf(fill) > 0);

/** The nearest shape that can be seen, of those in whose flow a box lies. */
function shapeAround({ box, parent }: Visit): Edge | undefined {
  if (!parent || box.node.frame.outOfFlow) return undefined;
  const { node, size } = parent.box;
  if (node.kind !== 'shape') return shapeAround(parent);
  if (node.arrangement.type === 'absolute' || node.clip) return undefined;
  // A path that is only a line has no inside.
  const isClosed = node.outline.type !== 'path' || /z/i.test(node.outline.d);
  if (!isSeen(node.fill) && !(isSeen(node.stroke?.fill) && isClosed)) return shapeAround(parent);
  const d = outlinePath(node.outline, size);
  return d ? { shape: { d }, matrix: parent.matrix, visit: parent, ignoresHoles: true } : undefined;
}

/** Ink that spills from the shape that it is in, where nothing cuts it off. */
export function findSpiltText(text: PaintedText): Finding | undefined {
  const { origin, effects } = text.visit.box.node;
  const edge = effects.bleed ? undefined : shapeAround(text.visit);
  const found = edge && describeBeyond(text, edge, 'text-outside-shape');
  if (!found) return undefined;
  const { name } = edge.visit.box.node;
  const message = `${found.start} the outline of the ${name} that it is in. Give the ${name} more padding or more room, or make the text smaller.`;
  return { ...origin, code: 'text-outside-shape', message, areas: found.areas };
}
