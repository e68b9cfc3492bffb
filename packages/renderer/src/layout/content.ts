import { locate } from '@deckle/core';
import { bothEdges, largest, type Pair, perAxis } from '../geometry.ts';
import type { DrawNode, Node, ShapeNode } from '../style/nodes.ts';
import type { Box, Child, Content, Known, Layout } from './boxes.ts';
import { layCurvedText } from './curved-text-box.ts';
import { layCustom, readDimensions } from './custom.ts';
import { layFlow } from './flow.ts';
import { layGrid } from './grid.ts';
import { placeLine, placeOutOfFlow } from './out-of-flow.ts';
import { layText } from './text-box.ts';

const leaf = (size: Pair): Content => ({ size, children: [], problems: [] });

function measureDraw(node: DrawNode, [width, height]: Known): Known {
  if (!node.measure || (width !== undefined && height !== undefined)) return [0, 0];
  try {
    return readDimensions(node.measure({ width, height }), "measure's result");
  } catch (error) {
    throw locate(error, node.origin);
  }
}

function layInside(node: Node, inner: Known, room: Pair, layout: Layout): Content {
  if (node.kind === 'text' && node.curve) return layCurvedText(node, node.curve, inner, room, layout);
  if (node.kind === 'text') return layText(node, inner, room, layout);
  if (node.kind !== 'shape') {
    const measured = node.kind === 'draw' ? measureDraw(node, inner) : [0, 0];
    return leaf(perAxis((axis) => measured[axis] ?? 0));
  }
  const { arrangement } = node;
  const flowing = node.children.filter((child) => !child.frame.outOfFlow);
  if (arrangement.type === 'flow') return layFlow(flowing, { flow: arrangement, inner, room, layout });
  if (arrangement.type === 'grid') return layGrid(flowing, arrangement, inner, room, layout);
  if (arrangement.type === 'custom') return layCustom(node, flowing, arrangement.arrange, inner, room, layout);
  return leaf([0, 0]);
}

/** The size at which an absolute layout reaches its children's far edges. */
function reachOf(node: ShapeNode, size: Known, room: Pair, layout: Layout): Known {
  if (!node.children.length || !size.includes(undefined)) return size;
  const children = node.children.map((child) => placeOutOfFlow(child, size, room, layout));
  return perAxis((axis) => size[axis] ?? largest(children, ({ reach }) => reach[axis]));
}

/** Lays out what is in a node. A side of `size` that is open hugs the content. */
export function layContent(node: Node, given: Known, room: Pair, layout: Layout): Box {
  if (node.kind === 'line') return placeLine(node, given).box;
  const absolute = node.kind === 'shape' && node.arrangement.type === 'absolute';
  const known = absolute ? reachOf(node, given, room, layout) : given;
  const { insets } = node;
  const lessInsets = (length: number, axis: 0 | 1) => Math.max(0, length - bothEdges(insets, axis));
  const inner = perAxis((axis) => (known[axis] === undefined ? undefined : lessInsets(known[axis], axis)));
  const content = layInside(
    node,
    inner,
    perAxis((axis) => inner[axis] ?? lessInsets(room[axis], axis)),
    layout,
  );
  const size = perAxis((axis) => known[axis] ?? content.size[axis] + bothEdges(insets, axis));

  const inside = content.children.map((child) => ({
    ...child,
    at: perAxis((axis) => child.at[axis] + insets.start[axis]),
  }));
  if (node.kind !== 'shape') return { ...content, node, size, children: inside };
  let next = 0;
  const children = node.children.map((child): Child => {
    if (!absolute && !child.frame.outOfFlow) return inside[next++] as Child;
    // In a parent that hugs it, a child keeps the room that it was measured in, and so its lines.
    const free = perAxis((axis) => (absolute && given[axis] === undefined ? room[axis] : size[axis]));
    const { box, at } = placeOutOfFlow(child, size, free, layout);
    return { box, at };
  });
  return { ...content, node, size, children };
}
