import { DeckleError, invalid, isRecord } from '@deckle/core';
import { NO_EDGES } from '../geometry.ts';
import { type ChildNode, type ElementNode, MASK_HOST, type Props } from '../react/elements.ts';
import { FILL, INFER } from './length.ts';
import type { Mask, Node } from './nodes.ts';
import { readEffects, readFrame } from './read-box.ts';
import { readPaint } from './read-paint.ts';
import { readShape } from './read-shape.ts';
import type { Scope } from './scope.ts';

const isMaskHost = (child: ChildNode | undefined): child is ElementNode =>
  child !== undefined && 'type' in child && child.type === MASK_HOST;

/** An element without the last child that React made of its `mask`. */
export const withoutMask = (element: ElementNode): ElementNode =>
  isMaskHost(element.children.at(-1)) ? { ...element, children: element.children.slice(0, -1) } : element;

/** A shape that has nothing to take its size from would hide the whole node, so it takes the node's. */
function filling(node: Node): Node {
  const isEmpty = node.kind === 'shape' && node.outline.type !== 'path' && !node.children.length;
  const isUnsized = node.frame.size.every((size) => size === INFER);
  return isEmpty && isUnsized ? { ...node, frame: { ...node.frame, size: [FILL, FILL] } } : node;
}

function readMaskPaint(value: unknown, scope: Scope): Mask {
  if (isRecord(value) && '$$typeof' in value)
    throw new DeckleError('invalid-prop', "A mask that is an element cannot be in a Grid's cell. Set it on each Cell.");
  try {
    return { paint: readPaint(value, 'mask', scope) };
  } catch (error) {
    if (isRecord(value) && 'paint' in value) throw error;
    const hint = typeof value === 'string' && /\.\w+(#.*)?$/.test(value) ? ' For a picture, write imagePaint(…).' : '';
    throw invalid('mask', value, 'a paint such as linearGradient(["black", "transparent"]), or an element', hint);
  }
}

export function readMask({ children }: ElementNode, { mask }: Props, outer: Scope): Mask | undefined {
  const host = children.at(-1);
  if (!isMaskHost(host))
    return mask == null || mask === false || mask === 'none' ? undefined : readMaskPaint(mask, outer);
  const scope = { ...outer, origin: { ...outer.origin, path: `${outer.origin.path} > mask` } };
  const nodes = host.children
    .filter((child) => !('text' in child) || child.text.trim())
    .map((child) => filling(scope.session.resolve(child, scope, 'box')));
  if (!nodes.length)
    throw new DeckleError(
      'invalid-prop',
      'The element of mask rendered nothing, which would hide the whole node. For no mask, leave the prop out.',
    );
  const base = {
    name: 'mask',
    origin: scope.origin,
    allow: scope.inherited.allow,
    // Layout gives it the size of the node that it masks.
    frame: readFrame({}, 0),
    effects: readEffects({}, scope),
    insets: NO_EDGES,
    elastic: [false, false] as [boolean, boolean],
    children: [],
  };
  return { node: readShape(base, {}, scope, { type: 'absolute' }, nodes) };
}
