import type { Node } from '../style/nodes.ts';
import type { Box } from './boxes.ts';

/** Lays out each mask that is an element as a tree of its own, at the size of the box that it masks. */
export function placeMasks(box: Box, layTree: (root: Node) => Box): void {
  for (const child of box.children) placeMasks(child.box, layTree);
  const node = box.node.effects.mask?.node;
  if (node) box.mask = layTree({ ...node, frame: { ...node.frame, size: box.size } });
}
