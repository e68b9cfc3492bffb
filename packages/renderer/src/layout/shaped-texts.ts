// A text with `contour` or `around` needs to know where the boxes are, so its lines are set once those are laid out.
import { DeckleError } from '@deckle/core';
import { AXES, type Axis, EPSILON, type Rect } from '../geometry.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import { SIZE_PROPS } from '../style/read-box.ts';
import { lineHeightOf } from '../text/flow/flow-text.ts';
import { type Box, type Claim, type Layout, labelOf } from './boxes.ts';
import { areaOf, isShape } from './text-area.ts';
import { depthInArea, setInArea } from './text-box.ts';
import { lineageOf, type Neighbours, neighbourFinder, obstacleCycle } from './text-neighbours.ts';
import { type Visit, visitRoot, walk } from './walk.ts';

type Visits = Map<Node, Visit>;

interface Shaped extends Neighbours {
  node: TextNode;
  claim: Claim;
  /** It moves among its neighbours as it grows, as one that is centred does. */
  moves?: boolean;
}

/** Lays the tree out again, once the claims of these texts have changed. */
type Again = (changed: Shaped[]) => Visits;

const NUDGE = 1;
const MOST_ROUNDS = 40;

const visitsOf = (root: Box): Visits => new Map(walk(visitRoot(root)).map((visit) => [visit.box.node, visit]));
const edgesOf = ({ x, y, width, height }: Rect) => [x, y, x + width, y + height];

function areaIn(visits: Visits, { node, shape, obstacles }: Shaped) {
  const at = (other: Node) => visits.get(other) as Visit;
  return areaOf(at(node), shape && at(shape), obstacles.map(at));
}

/** What a larger box for a text has done to its neighbours: whether it moved among them, and which one it pushed. */
function effectOn({ node, shape, obstacles }: Shaped, before: Visits, after: Visits) {
  const shiftsOf = (other: Node) => {
    const [was, is] = [before, after].map((visits) => edgesOf((visits.get(other) as Visit).rect)) as [
      number[],
      number[],
    ];
    return is.map((edge, index) => edge - (was[index] as number));
  };
  const own = shiftsOf(node);
  // Vertical lines start at the right.
  const start = [own[node.vertical ? 2 : 0], own[1]] as [number, number];
  const isApart = (shift: number, edge: number) => Math.abs(shift - (start[edge % 2] as number)) > EPSILON;
  const isPushed = (other: Node) =>
    shiftsOf(other).some((shift, edge) => Math.abs(shift) > EPSILON && isApart(shift, edge));
  const [left = 0, top = 0, right = 0, bottom = 0] = shape ? shiftsOf(shape) : [];
  return {
    moves: [...obstacles, shape ?? []].flat().some((other) => shiftsOf(other).some(isApart)),
    pushed: Math.hypot(right - left, bottom - top) > EPSILON ? shape : obstacles.find(isPushed),
  };
}

function cycleOf({ node, shape }: Shaped, pushed: Node, axis: Axis): DeckleError {
  const side = SIZE_PROPS[axis];
  if (pushed !== shape) {
    const mend = `Place it with x and y from a side that stays, or give the text a ${side}.`;
    return obstacleCycle(node, pushed, `whose place depends on the text's ${side}, and so on its lines. ${mend}`);
  }
  const message = `${labelOf(node)} keeps to the contour of ${labelOf(pushed)}, whose ${side} is INFER and so depends on the text's lines. Give ${labelOf(pushed)} a size.`;
  return new DeckleError('layout-cycle', message, node.origin);
}

/** Layout has too many ways for one box to bear on another to list them, so each text is made larger to see. */
function checkNeighbours(texts: Shaped[], before: Visits, again: Again): void {
  const nudged = (some: Shaped[], axis: Axis) => {
    for (const { claim } of some) claim.nudge[axis] = NUDGE;
    const after = again(texts);
    for (const { claim } of some) claim.nudge[axis] = 0;
    return after;
  };
  for (const axis of AXES) {
    const open = texts.filter(({ claim }) => claim.hugs[axis]);
    if (!open.length) continue;
    const after = nudged(open, axis);
    for (const text of open) {
      const { moves, pushed } = effectOn(text, before, after);
      text.moves ||= moves;
      // It may have been another text that did it.
      const alone = pushed && open.length > 1 ? effectOn(text, before, nudged([text], axis)).pushed : pushed;
      if (alone) throw cycleOf(text, alone, axis);
    }
  }
}

/** The box of a text that hugs its lines depends on its obstacles, so such texts cannot flow round each other. */
function checkRings(texts: Shaped[], visits: Visits): void {
  const outlinedBy = new Map<Node, Shaped[]>();
  for (const text of texts.filter(({ node, claim }) => claim.hugs[node.vertical ? 0 : 1])) {
    for (const holder of lineageOf(visits.get(text.node))) {
      if (isShape(holder)) break;
      if (!outlinedBy.get(holder)?.push(text)) outlinedBy.set(holder, [text]);
    }
  }
  const states = new Map<Shaped, 'begun' | 'done'>();
  function check(text: Shaped): void {
    if (states.has(text)) return;
    states.set(text, 'begun');
    for (const other of text.obstacles.flatMap((obstacle) => outlinedBy.get(obstacle) ?? [])) {
      if (states.get(other) === 'begun') {
        const reason = `whose lines in turn depend on its own. Remove one around, or give one text a ${SIZE_PROPS[other.node.vertical ? 0 : 1]}.`;
        throw obstacleCycle(text.node, other.node, reason);
      }
      check(other);
    }
    states.set(text, 'done');
  }
  texts.forEach(check);
}

/** Whether a text that hugs its lines has asked for a deeper box. Boxes only ever grow, so this settles. */
function deepen(text: Shaped, visits: Visits, layout: Layout): boolean {
  const { node, claim, moves } = text;
  const { box } = visits.get(node) as Visit;
  const axis = node.vertical ? 0 : 1;
  const depth = box.text?.size[axis] ?? 0;
  const area = claim.hugs[axis] && claim.depth <= depth + EPSILON ? areaIn(visits, text) : undefined;
  if (!area) return false;
  const needed = depthInArea(box, area, layout, Boolean(moves && text.shape));
  if (needed <= depth + EPSILON / 4) return false;
  // One that moves comes to other room as it grows, so it may need less than it seems to.
  const line = lineHeightOf(node) * (node.maxScale ?? 1);
  claim.depth = moves ? Math.min(needed, depth + line * Math.ceil(depth / line / 8 + 1e-6)) : needed;
  return true;
}

/** An element that is inline in such a text has no place until that text has its lines. */
function setAll(texts: Shaped[], visits: Visits, layout: Layout): void {
  const byNode = new Map<Node, Shaped>(texts.map((text) => [text.node, text]));
  const states = new Map<Shaped, 'begun' | 'done'>();
  function set(text: Shaped): void {
    if (states.has(text)) return;
    states.set(text, 'begun');
    const needs = [text.node, ...text.obstacles];
    for (const other of needs) {
      const host = byNode.get(lineageOf(visits.get(other)?.parent).find((node) => byNode.has(node)) as Node);
      if (!host) continue;
      if (states.get(host) === 'begun') {
        const reason = `which is inline in ${labelOf(host.node)}, whose lines depend on its own. Move it out of that text.`;
        throw obstacleCycle(text.node, other, reason);
      }
      set(host);
      for (const visit of walk(visits.get(host.node) as Visit)) visits.set(visit.box.node, visit);
    }
    const area = areaIn(visits, text);
    if (area) setInArea((visits.get(text.node) as Visit).box, area, layout);
    states.set(text, 'done');
  }
  texts.forEach(set);
}

/** `first` is the tree as it is laid out with plain texts. `layAgain` forgets the boxes of some nodes, and gives it anew. */
export function settleShapedTexts(first: Box, layout: Layout, layAgain: (stale: Node[]) => Box): Box {
  let root = first;
  let visits = visitsOf(root);
  const neighboursOf = neighbourFinder(visits);
  // An inline element has no place if `maxLines` cuts it off.
  const texts = [...layout.claims]
    .filter(([node]) => visits.has(node))
    .map(([node, claim]): Shaped => ({ node, claim, ...neighboursOf(node) }));
  const again: Again = (changed) => {
    for (const { node } of changed) for (const above of lineageOf(visits.get(node)?.parent)) layout.texts.delete(above);
    root = layAgain(changed.flatMap(({ node }) => lineageOf(visits.get(node))));
    return new Map([...visits, ...visitsOf(root)]);
  };
  checkRings(texts, visits);
  checkNeighbours(texts, visits, again);
  const wasNudged = root !== first;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const changed = texts.filter((text) => deepen(text, visits, layout));
    if (!changed.length && (round || !wasNudged)) break;
    visits = again(round ? changed : texts);
  }
  setAll(texts, visits, layout);
  return root;
}
