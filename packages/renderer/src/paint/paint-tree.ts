import type { Picture, Pictures } from '../assets/picture.ts';
import {
  type Edges,
  evenEdges,
  type Matrix,
  NO_EDGES,
  type Pair,
  perAxis,
  rectPath,
  translation,
} from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import { childMatrix, type Visit, visitChild, visitRoot } from '../layout/walk.ts';
import { parsePath } from '../path-data.ts';
import type { Node } from '../style/nodes.ts';
import { inkFor, placePicture } from './inks.ts';
import { paintDebug } from './paint-debug.ts';
import { paintPicture } from './paint-picture.ts';
import { outerShape, paintShape, strokePath } from './paint-shape.ts';
import { paintText } from './paint-text.ts';
import type { GroupItem, Item, Scene } from './scene.ts';

interface Job {
  trim: Pair;
  bleed: number;
  pictures: Pictures;
}

/** A side this near the trim touches it. */
const TOUCHING = 0.5;

/** How far each side of a box must run on to reach the edge of the bleed. */
function bleedOf({ rect, parent, box }: Visit, { trim, bleed }: Job): Edges {
  if (!bleed) return NO_EDGES;
  if (!parent) return evenEdges(bleed);
  const reach = (gap: number) => (gap <= TOUCHING ? Math.max(0, bleed + gap) : 0);
  const start: Pair = [rect.x, rect.y];
  const edges = {
    start: perAxis((axis) => reach(start[axis])),
    end: perAxis((axis) => reach(trim[axis] - start[axis] - box.size[axis])),
  };
  return [...edges.start, ...edges.end].some(Boolean) ? edges : NO_EDGES;
}

const holdsBleed = (node: Node): boolean => node.effects.bleed || node.children.some(holdsBleed);

/** A line that ends on the trim runs straight on. */
function bledEnds([from, to]: [Pair, Pair], size: Pair, bleed: Edges): Pair[] {
  const extend = (end: Pair, other: Pair) => {
    const runs = perAxis((axis) =>
      size[axis] ? (end[axis] > other[axis] ? bleed.end : bleed.start)[axis] / size[axis] : 0,
    );
    return perAxis((axis) => end[axis] + (end[axis] - other[axis]) * Math.max(...runs));
  };
  return [extend(from, to), extend(to, from)];
}

function paintOwn({ node, size, text, ends }: Box, bleed: Edges, pictures: Pictures): Item[] {
  switch (node.kind) {
    case 'shape':
      return paintShape(node, size, bleed, pictures);
    case 'text':
      return text ? paintText(node, text, pictures) : [];
    case 'line':
      return node.stroke && ends
        ? strokePath(`M${bledEnds(ends, size, bleed).join('L')}`, node.stroke, size, pictures)
        : [];
    case 'draw':
      return [{ type: 'draw', paint: node.paint, rect: { x: 0, y: 0, width: size[0], height: size[1] } }];
    case 'image': {
      const picture = pictures.get(node.request) as Picture;
      const shown = placePicture(picture, node.placement, size);
      if (!picture.shape || !node.fill) return paintPicture(picture, shown, size, bleed, node.tint);
      // As a path, an icon takes any paint, and needs no SVG renderer.
      const scale = shown.width / picture.whole[0];
      const d = parsePath(picture.shape.d).transform(scale, 0, 0, scale, shown.x, shown.y).d;
      return [{ type: 'fill', ...picture.shape, d, ink: inkFor(node.fill, size, pictures) }];
    }
  }
}

function paintBox(visit: Visit, matrix: Matrix, job: Job): Item[] {
  const { box, parent } = visit;
  const { node } = box;
  const { opacity, blend, shadow, scale } = node.effects;
  if (!opacity || scale.includes(0)) return [];
  const own = paintOwn(box, !parent || node.effects.bleed ? bleedOf(visit, job) : NO_EDGES, job.pictures);
  let children = box.children.flatMap((child) => paintBox(visitChild(child, visit), childMatrix(child), job));
  if (node.kind === 'shape' && node.clip && children.length) {
    const { d, evenOdd } = outerShape(
      node,
      box.size,
      job.bleed && (!parent || holdsBleed(node)) ? bleedOf(visit, job) : NO_EDGES,
    );
    children = d ? [{ type: 'group', clip: { d, evenOdd }, items: children }] : [];
  }
  const group: GroupItem = { type: 'group', matrix, items: [...own, ...children], opacity, blend, shadow };
  return group.items.length ? [group] : [];
}

/** Over everything else, so that no box is hidden by a later one. */
function debugItems(visit: Visit, on: boolean): Item[] {
  const shown = on || visit.box.node.effects.debug;
  const own: Item[] = shown ? [{ type: 'group', matrix: visit.matrix, items: paintDebug(visit.box) }] : [];
  return [...own, ...visit.box.children.flatMap((child) => debugItems(visitChild(child, visit), shown))];
}

/** The root's box is the trim, and the scene is larger by `bleed` on each side. */
export function paintTree(root: Box, pictures: Pictures, bleed: number, debug: boolean): Scene {
  const visit = visitRoot(root);
  const [width, height] = perAxis((axis) => root.size[axis] + 2 * bleed);
  const items = [...paintBox(visit, visit.matrix, { trim: root.size, bleed, pictures }), ...debugItems(visit, debug)];
  return { width, height, items: bleed ? [{ type: 'group', matrix: translation(bleed, bleed), items }] : items };
}

/** A scene as one item of a larger one, cut to its own size. */
export function placeScene({ width, height, items }: Scene, matrix: Matrix): GroupItem {
  return { type: 'group', matrix, clip: { d: rectPath({ x: 0, y: 0, width, height }) }, items };
}
