import { DeckleError } from '@deckle/core';
import { AXES, type Axis, across, type Pair, perAxis } from '../geometry.ts';
import { FILL, INFER, isShare } from '../style/length.ts';
import type { Area, Grid, Node, ShapeNode } from '../style/nodes.ts';
import { SIZE_PROPS } from '../style/read-box.ts';
import { TRACK_PROPS } from '../style/read-grid.ts';
import { labelOf } from './boxes.ts';
import { hugs } from './grid.ts';

/**
 * Where a size comes from. One that is `stretched` hugs its content and then grows to match others, so `FILL` in it
 * has a meaning, and a percentage has none.
 */
type Source = 'given' | 'stretched' | 'content';

function cycle(node: Node, parent: Node | undefined, axis: Axis, asks: string): DeckleError {
  const side = SIZE_PROPS[axis];
  const message = parent
    ? `${labelOf(node)} asks for ${asks} of the ${side} of ${labelOf(parent)}, whose ${side} is INFER and so depends on its content. Give ${labelOf(parent)} a ${side}, or give ${labelOf(node)} a length.`
    : `${labelOf(node)} asks for ${asks} of its parent's ${side}, but it is the root and has none. Give it a length, or INFER.`;
  return new DeckleError('layout-cycle', message, node.origin);
}

function checkChild(node: Node, parent: Node | undefined, axis: Axis, fillIsCycle: boolean): void {
  const { size, min, max, start, end } = node.frame;
  const ends = node.kind === 'line' ? [node.from, node.to] : [];
  const share = [size, min, max, start, end, ...ends].map((pair) => pair[axis]).find(isShare);
  if (share) throw cycle(node, parent, axis, `${+(share.share * 100).toFixed(3)}%`);
  if (fillIsCycle && size[axis] === FILL) throw cycle(node, parent, axis, 'FILL, the rest');
}

function checkTracks(node: Node, grid: Grid, sources: Pair<Source>): void {
  for (const axis of AXES) {
    const open = grid.tracks[axis].some((track) =>
      track === FILL ? sources[axis] === 'content' : track !== 'equal' && isShare(track) && sources[axis] !== 'given',
    );
    if (!open) continue;
    const [tracks, side] = [TRACK_PROPS[axis], SIZE_PROPS[axis]];
    const message = `The ${tracks} of ${labelOf(node)} include FILL or a percentage, but its ${side} is INFER and so depends on its ${tracks}. Give it a ${side}, or give the ${tracks} lengths or INFER.`;
    throw new DeckleError('layout-cycle', message, node.origin);
  }
}

/** Where the size that a parent offers each of its children comes from. */
function offeredSources(parent: ShapeNode, sources: Pair<Source>): Pair<Source>[] {
  const { arrangement, children } = parent;
  const hasSized = perAxis((axis) =>
    children.some(({ frame }) => frame.size[axis] !== FILL && (arrangement.type === 'absolute' || !frame.outOfFlow)),
  );
  let cell = 0;
  return children.map((child) => {
    const area =
      arrangement.type === 'grid' && !child.frame.outOfFlow ? (arrangement.areas[cell++] as Area) : undefined;
    return perAxis((axis): Source => {
      const extent = child.frame.size[axis];
      const placed = child.frame.outOfFlow || arrangement.type === 'absolute';
      // A parent's flow settles its size, so a child outside that flow can depend on it.
      const settled = sources[axis] === 'given' || area || (placed && arrangement.type !== 'absolute');
      const isAlong = arrangement.type === 'flow' && arrangement.axis === axis;
      if (!settled) checkChild(child, parent, axis, isAlong && sources[axis] === 'content');
      if (typeof extent !== 'string') return 'given';
      if (area && arrangement.type === 'grid') {
        const tracks = arrangement.tracks[axis].slice(area.start[axis], area.start[axis] + area.span[axis]);
        return tracks.length === 1 && tracks.every((track) => hugs(track, sources[axis] !== 'given'))
          ? 'stretched'
          : 'given';
      }
      if (arrangement.type === 'custom' && !placed) return 'given';
      const pinned = child.frame.start[axis] !== undefined && child.frame.end[axis] !== undefined;
      if (extent === INFER && !pinned && !(isAlong && !placed && child.frame.grow && settled)) return 'content';
      return settled || (hasSized[axis] && !isAlong) ? 'given' : 'stretched';
    });
  });
}

function visit(node: Node, offered: Pair<Source>): void {
  const hasOwnSize = node.kind === 'shape' && node.outline.type === 'path';
  const sources = perAxis((axis) => {
    if (hasOwnSize) return 'given';
    return offered[axis] === 'content' && node.frame.aspectRatio ? offered[across(axis)] : offered[axis];
  });
  if (node.kind !== 'shape') {
    for (const inline of node.children) visitAlone(inline, node);
    return;
  }
  if (node.arrangement.type === 'grid') checkTracks(node, node.arrangement, sources);
  const offers = offeredSources(node, sources);
  for (const [index, child] of node.children.entries()) visit(child, offers[index] as Pair<Source>);
}

/** The root and an inline element have no box round them to take a share of. */
function visitAlone(node: Node, text?: Node): void {
  for (const axis of AXES) {
    const extent = node.frame.size[axis];
    if (text && (extent === FILL || isShare(extent))) {
      const message = `${labelOf(node)} is inline in ${labelOf(text)}, whose lines depend on its ${SIZE_PROPS[axis]}, so that cannot be FILL or a percentage. Give it a length such as "1em".`;
      throw new DeckleError('layout-cycle', message, node.origin);
    }
    checkChild(node, text, axis, true);
  }
  visit(
    node,
    perAxis((axis) => (node.frame.size[axis] === INFER ? 'content' : 'given')),
  );
}

/** Refuses a size that depends on itself. Yoga would give such a size a value, but a senseless one. */
export const checkCycles = (root: Node): void => visitAlone(root);
