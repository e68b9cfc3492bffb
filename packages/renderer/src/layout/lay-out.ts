import { DeckleError, type Limits, limitError, now } from '@deckle/core';
import type { Picture, Pictures } from '../assets/picture.ts';
import { AXES, clamp, EPSILON, type Pair, perAxis } from '../geometry.ts';
import type { Node } from '../style/nodes.ts';
import { type Box, type Known, type Layout, type Offer, offerFor } from './boxes.ts';
import { checkCycles } from './check-cycles.ts';
import { layContent } from './content.ts';
import { placeOutOfFlow } from './out-of-flow.ts';
import { placeMasks } from './place-masks.ts';
import { settleShapedTexts } from './shaped-texts.ts';

/** The size that a picture or a path has of itself. */
function ownSize(node: Node, { pictures }: Layout): Pair | undefined {
  if (node.kind === 'image') {
    const { size } = pictures.get(node.request) as Picture;
    return perAxis((axis) => size[axis] - 2 * (node.request.artBleed ?? 0));
  }
  return node.kind === 'shape' && node.outline.type === 'path' ? node.outline.size : undefined;
}

/** A picture keeps its ratio together with any bleed of its own, which does not scale. */
function ratioOf(node: Node, own: Pair, size: Known): number {
  const axis = size[0] === undefined ? 1 : 0;
  const [extra, given] = [node.kind === 'image' ? 2 * (node.request.artBleed ?? 0) : 0, size[axis]];
  if (!extra || !given) return own[0] / own[1];
  const [width, height] = own.map((side) => ((side + extra) * (given + extra)) / (own[axis] + extra) - extra) as Pair;
  return Math.max(EPSILON, width) / Math.max(EPSILON, height);
}

/** Settles a node's size from what it is offered, its bounds, its ratio and its content. */
function fitNode(node: Node, offer: Offer, layout: Layout): Box {
  const { min, max } = offer;
  const bounded = (length: number, axis: 0 | 1) => clamp(length, min[axis], max[axis]);
  const room = perAxis((axis) => bounded(offer.room[axis], axis));
  const lay = (size: Known) => layContent(node, size, room, layout);
  const size = perAxis((axis) => (offer.size[axis] === undefined ? undefined : bounded(offer.size[axis], axis)));
  const own = ownSize(node, layout);
  const unscaled = node.kind === 'shape' && node.outline.type === 'path' && !node.outline.viewBox;
  const ratio = node.frame.aspectRatio ?? (own && !unscaled ? ratioOf(node, own, size) : undefined);

  if (ratio) {
    if (size[0] === undefined && size[1] === undefined) {
      const [width, height] = own ?? lay(size).size;
      const wanted = own ? width : Math.max(width, height * ratio);
      size[0] = bounded(clamp(wanted, min[1] * ratio, max[1] * ratio), 0);
    }
    size[0] ??= bounded((size[1] as number) * ratio, 0);
    size[1] ??= bounded(size[0] / ratio, 1);
  } else if (own) for (const axis of AXES) size[axis] ??= bounded(own[axis], axis);

  let box = lay(size);
  for (const axis of AXES) {
    const kept = bounded(box.size[axis], axis);
    if (size[axis] !== undefined || Math.abs(kept - box.size[axis]) < 1e-9) continue;
    size[axis] = kept;
    box = lay(size);
  }
  return box;
}

/** A box serves for less room too, as long as it fits in that. */
function answers(before: Offer, box: Box, offer: Offer, axis: 0 | 1): boolean {
  const [was, room] = [before.room[axis], offer.room[axis]];
  const isSame =
    before.size[axis] === offer.size[axis] &&
    before.min[axis] === offer.min[axis] &&
    before.max[axis] === offer.max[axis];
  return isSame && (room === was || (room < was && box.size[axis] <= room + 1e-6));
}

function layTree(root: Node, pictures: Pictures, limits: Limits): Box {
  checkCycles(root);
  // A parent may ask after a child several times, which would multiply at each level.
  const known = new Map<Node, { offer: Offer; box: Box }[]>();
  const deadline = now() + limits.timeout;
  const layout: Layout = {
    pictures,
    texts: new Map(),
    claims: new Map(),
    fit(node, given) {
      const matters = (axis: 0 | 1) => node.elastic[axis] && given.size[axis] === undefined;
      const offer = { ...given, room: perAxis((axis) => (matters(axis) ? given.room[axis] : Infinity)) };
      const earlier = known.get(node) ?? [];
      const found = earlier.find(
        (entry) => answers(entry.offer, entry.box, offer, 0) && answers(entry.offer, entry.box, offer, 1),
      );
      if (found) return found.box;
      if (earlier.length > 2 && now() > deadline)
        throw limitError('timeout', limits, 'The tree takes too long to lay out', root.origin);
      const box = fitNode(node, offer, layout);
      earlier.push({ offer, box });
      known.set(node, earlier);
      return box;
    },
  };
  const [open, free]: [Known, Pair] = [
    [undefined, undefined],
    [Infinity, Infinity],
  ];
  const layRoot = (stale: Node[]) => {
    for (const node of stale) known.delete(node);
    return root.kind === 'line'
      ? lineAsRoot(placeOutOfFlow(root, open, free, layout).box)
      : layout.fit(root, offerFor(root, open, free));
  };
  const plain = layRoot([]);
  const box = layout.claims.size ? settleShapedTexts(plain, layout, layRoot) : plain;
  placeMasks(box, (mask) => layTree(mask, pictures, limits));
  return box;
}

export function layOut(root: Node, pictures: Pictures, limits: Limits): Box {
  const box = layTree(root, pictures, limits);
  if (box.size.some((length) => length < EPSILON)) {
    const message = `The root is ${box.size.join(' by ')} units, so there is nothing to draw. Give it a width and a height, or some content.`;
    throw new DeckleError('empty-root', message, root.origin);
  }
  return box;
}

/** A line has no thickness of its own, so as the root it gets room for its stroke. */
function lineAsRoot(box: Box): Box {
  const pen = box.node.kind === 'line' ? (box.node.stroke?.width ?? 0) : 0;
  const ends = box.ends?.map((end) => perAxis((axis) => end[axis] + pen / 2)) as Box['ends'];
  return { ...box, ends, size: perAxis((axis) => box.size[axis] + pen) };
}
