import type { Pictures } from '../assets/picture.ts';
import {
  type Edges,
  evenEdges,
  grow,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  NO_EDGES,
  type Pair,
  perAxis,
  rectPath,
  transformRect,
  translation,
} from '../geometry.ts';
import type { Box, Child } from '../layout/boxes.ts';
import { childMatrix, type Visit, visitChild, visitRoot } from '../layout/walk.ts';
import { plainPath, transformPath } from '../path-data.ts';
import { BLACK } from '../style/color.ts';
import type { Node } from '../style/nodes.ts';
import { clipChildren } from './clip-children.ts';
import { inkFor, isInvisible } from './inks.ts';
import { outlinePath } from './outline-path.ts';
import { paintDebug } from './paint-debug.ts';
import { paintMask, withFilters } from './paint-effects.ts';
import { paintNet } from './paint-net.ts';
import { type Bleed, withMirrors } from './paint-picture.ts';
import { outerShape, paintShape, strokePath } from './paint-shape.ts';
import { paintText } from './paint-text.ts';
import { paintImage, placeImage } from './place-image.ts';
import type { GroupItem, Item, Mirrored, Scene } from './scene.ts';

/** Is told of each box that paints: the scene's group for all of it, and the one inside its mask and filter. */
type Note = (visit: Visit, group: GroupItem, inner: GroupItem) => void;

interface Job {
  trim: Pair;
  bleed: number;
  pictures: Pictures;
  note?: Note;
  /** A mask runs into the bleed unasked, so that it cuts nothing off there. */
  inMask?: boolean;
}

/** A side this near the trim touches it. */
const TOUCHING = 0.5;

/** How far each side of a box must run on to reach the edge of the bleed. */
function bleedOf({ matrix, parent, box }: Visit, { trim, bleed }: Job): Edges {
  if (!bleed) return NO_EDGES;
  if (!parent) return evenEdges(bleed);
  // A box that is turned by anything but quarter turns has no side along the trim.
  if (matrix[0] * matrix[1] || matrix[2] * matrix[3]) return NO_EDGES;
  const [width, height] = box.size;
  const seen = transformRect({ x: 0, y: 0, width, height }, matrix);
  const reach = (gap: number) => (gap <= TOUCHING ? Math.max(0, bleed + gap) : 0);
  const outward: Edges = {
    start: [reach(seen.x), reach(seen.y)],
    end: [reach(trim[0] - seen.x - seen.width), reach(trim[1] - seen.y - seen.height)],
  };
  const own = transformRect(grow(seen, outward), invert(matrix));
  const beyond = (...lengths: Pair) => perAxis((axis) => (lengths[axis] > 1e-6 ? lengths[axis] : 0));
  const edges = { start: beyond(-own.x, -own.y), end: beyond(own.x + own.width - width, own.y + own.height - height) };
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

function paintOwn({ node, size, text, ends }: Box, bleed: Bleed, { pictures, inMask }: Job): Item[] {
  switch (node.kind) {
    case 'shape':
      if (node.outline.type !== 'path') return paintShape(node, size, bleed, pictures);
      return withMirrors(
        paintShape(node, size, NO_EDGES, pictures),
        size,
        node.effects.bleed || inMask ? bleed : NO_EDGES,
      );
    case 'text':
      return text ? paintText(node, text, pictures) : [];
    case 'line':
      return node.stroke && ends
        ? strokePath(`M${bledEnds(ends, size, bleed).join('L')}`, node.stroke, size, pictures)
        : [];
    case 'draw':
      return withMirrors(
        [{ type: 'draw', paint: node.paint, rect: { x: 0, y: 0, width: size[0], height: size[1] } }],
        size,
        bleed,
      );
    case 'image': {
      const { picture, shown } = placeImage(node, size, pictures);
      if (!picture.shape || !node.fill) return paintImage(node, picture, shown, size, bleed);
      // As a path, an icon takes any paint, and needs no SVG renderer.
      const scale = shown.width / picture.whole[0];
      const d = transformPath(plainPath(picture.shape.d), [scale, 0, 0, scale, shown.x, shown.y]);
      return [{ type: 'fill', ...picture.shape, d, ink: inkFor(node.fill, size, pictures), isIcon: true }];
    }
  }
}

/** What is cut out round a box: the card that it is on, or else the root. */
function pieceOf(visit: Visit): Mirrored['piece'] {
  let piece = visit;
  while (piece.parent && !(piece.box.node.kind === 'shape' && piece.box.node.safe !== undefined)) piece = piece.parent;
  const { node, size } = piece.box;
  const isCut = node.kind === 'shape' && node.outline.type !== 'path';
  const d = isCut ? outlinePath(node.outline, size) : rectPath({ x: 0, y: 0, width: size[0], height: size[1] });
  return { d, matrix: multiply(invert(visit.matrix), piece.matrix) };
}

/** Whether a box, or one within it, asks to run out over the trim, and so over any border on the way. */
function runsOut(visit: Visit, job: Job): boolean {
  if (visit.box.node.effects.bleed && bleedOf(visit, { ...job, bleed: 1 }) !== NO_EDGES) return true;
  return visit.box.children.some((child) => holdsBleed(child.box.node) && runsOut(visitChild(child, visit), job));
}

function withChildren(visit: Visit, own: Item[], job: Job): Item[] {
  const { node, size, children } = visit.box;
  const paint = (child: Child) => paintBox(visitChild(child, visit), childMatrix(child), job);
  if (node.kind === 'shape' && node.net) {
    // Each panel bleeds as a piece of its own would.
    const paintAlone = (child: Child) =>
      paintBox({ ...visitRoot(child.box), matrix: IDENTITY }, childMatrix(child), { ...job, trim: child.box.size });
    return paintNet(node.net, own, children, job.bleed ? paintAlone : paint, job.bleed);
  }
  if (node.kind !== 'shape' || !node.clip || !children.length) return [...own, ...children.flatMap(paint)];
  const bleed = job.bleed && (!visit.parent || job.inMask || holdsBleed(node)) ? bleedOf(visit, job) : NO_EDGES;
  const border = node.stroke && !isInvisible(inkFor(node.stroke.fill, size, job.pictures)) ? own.at(-1) : undefined;
  const isFree = (child: Child) =>
    child.box.node.frame.outOfFlow || node.arrangement.type === 'absolute' || runsOut(visitChild(child, visit), job);
  const painted = children.map((child) => ({ items: paint(child), isFree: !border || isFree(child) }));
  return clipChildren(node, size, outerShape(node, size, bleed), own, border, painted);
}

function bleedOn(visit: Visit, job: Job): Bleed {
  const edges = bleedOf(visit, job);
  return edges === NO_EDGES ? edges : { ...edges, piece: pieceOf(visit) };
}

const isRound = ({ box: { node } }: Visit) =>
  node.kind === 'shape' && !['rectangle', 'path'].includes(node.outline.type);
const rootOf = (visit: Visit): Visit => (visit.parent ? rootOf(visit.parent) : visit);

/** A round mask bleeds by growing all round, which would show on any piece but a round one. */
const bleeds = (visit: Visit, { inMask }: Job): boolean =>
  !visit.parent || visit.box.node.effects.bleed || Boolean(inMask && (!isRound(visit) || isRound(rootOf(visit))));

/** What a box paints, through its filter and then its mask. */
function withEffects(visit: Visit, inner: GroupItem, job: Job): GroupItem {
  const { node, size, mask: laid } = visit.box;
  const { filters = [], mask } = node.effects;
  const items = [withFilters(inner, filters)];
  if (mask?.paint)
    return { type: 'group', items, mask: paintMask(mask.paint, items, size, bleedOn(visit, job), job.pictures) };
  if (!laid) return items[0] as GroupItem;
  const inMask = { ...job, note: undefined, inMask: true };
  return { type: 'group', items, mask: paintBox(visitChild({ box: laid, at: [0, 0] }, visit), IDENTITY, inMask) };
}

/** The shape of a box that paints nothing itself, so that a plate can have foil or varnish with no ink under it. */
function unseenShape(visit: Visit, job: Job): Item[] {
  const { node, size, text } = visit.box;
  if (node.kind === 'shape')
    return [
      { type: 'fill', ...outerShape(node, size, bleeds(visit, job) ? bleedOf(visit, job) : NO_EDGES), ink: BLACK },
    ];
  if (node.kind !== 'text' || !text) return [];
  const fragments = text.fragments.map(({ run, ...rest }) => ({
    ...rest,
    run: { ...run, style: { ...run.style, fill: BLACK } },
  }));
  return paintText(node, { ...text, fragments }, job.pictures);
}

function paintBox(visit: Visit, matrix: Matrix, job: Job): Item[] {
  const { box } = visit;
  const { node } = box;
  const { opacity, blend, shadow, scale, filters, mask, spot } = node.effects;
  if (!opacity || scale.includes(0)) return [];
  const own = paintOwn(box, bleeds(visit, job) ? bleedOn(visit, job) : NO_EDGES, job);
  const group: GroupItem = { type: 'group', matrix, items: withChildren(visit, own, job), opacity, blend, shadow };
  if (spot) group.spot = { name: spot, shape: group.items.length ? undefined : unseenShape(visit, job) };
  else if (!group.items.length) return [];
  const inner: GroupItem = mask || filters?.length ? { type: 'group', items: group.items } : group;
  if (inner !== group) group.items = [withEffects(visit, inner, job)];
  job.note?.(visit, group, inner);
  return [group];
}

/** Over everything else, so that no box is hidden by a later one. */
function debugItems(visit: Visit, on: boolean): Item[] {
  const shown = on || visit.box.node.effects.debug;
  const own: Item[] = shown ? [{ type: 'group', matrix: visit.matrix, items: paintDebug(visit.box) }] : [];
  return [...own, ...visit.box.children.flatMap((child) => debugItems(visitChild(child, visit), shown))];
}

/** The root's box is the trim, and the scene is larger by `bleed` on each side. */
export function paintTree(root: Box, pictures: Pictures, bleed: number, debug: boolean, note?: Note): Scene {
  const visit = visitRoot(root);
  const [width, height] = perAxis((axis) => root.size[axis] + 2 * bleed);
  const items = [
    ...paintBox(visit, visit.matrix, { trim: root.size, bleed, pictures, note }),
    ...debugItems(visit, debug),
  ];
  return { width, height, items: bleed ? [{ type: 'group', matrix: translation(bleed, bleed), items }] : items };
}

/** A scene as one item of a larger one, cut to its own size. */
export function placeScene({ width, height, items }: Scene, matrix: Matrix): GroupItem {
  return { type: 'group', matrix, clip: { d: rectPath({ x: 0, y: 0, width, height }) }, items };
}
