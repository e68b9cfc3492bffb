import type { SourceLocation } from '@deckle/core';
import { type Rect, transformRect } from './geometry.ts';
import type { Box } from './layout/boxes.ts';
import { type Visit, visitChild, visitRoot, walk } from './layout/walk.ts';

/** A laid-out node, in units from the root's top left, before `rotate` and `scale`. */
export interface TreeNode {
  /** The component's name. */
  type: string;
  id: string | undefined;
  x: number;
  y: number;
  width: number;
  height: number;
  /** A text's lines. An inline element is U+FFFC. */
  lines?: string[];
  /** A text's font size, after shrinking. */
  fontSize?: number;
  /** For a text, its inline elements. */
  children: TreeNode[];
}

/** 560, where sums have left 560.0000000000001. */
function tidy(value: number): number {
  const near = Math.round(value * 1e4) / 1e4 + 0;
  return Math.abs(near - value) < 1e-9 ? near : value;
}

function toNode(visit: Visit): TreeNode {
  const { node, text, children } = visit.box;
  const ofText = text &&
    node.kind === 'text' && {
      lines: text.lines.map((line) => line.text),
      fontSize: node.style.font.size * text.scale * visit.zoom,
    };
  return {
    type: node.name,
    id: node.id,
    x: tidy(visit.rect.x),
    y: tidy(visit.rect.y),
    width: tidy(visit.rect.width),
    height: tidy(visit.rect.height),
    ...ofText,
    children: children.map((child) => toNode(visitChild(child, visit))),
  };
}

export const toTree = (root: Box): TreeNode => toNode(visitRoot(root));

export function findNode(node: TreeNode, id: string): TreeNode | undefined {
  if (node.id === id) return node;
  for (const child of node.children) {
    const found = findNode(child, id);
    if (found) return found;
  }
  return undefined;
}

/** What tools need to know of a node. */
export interface NodeDetails {
  type: string;
  id?: string;
  path: string;
  source?: SourceLocation;
  /** As in the tree. */
  rect: Rect;
  /** Where it is seen, after `rotate` and `scale`. */
  bounds: Rect;
  /** A card's safe margin. */
  safe?: number;
  lines?: string[];
}

/** Every node, in the order of painting. */
export function detailsOf(root: Box): NodeDetails[] {
  return walk(visitRoot(root)).map(({ box: { node, size, text }, rect, matrix }) => ({
    type: node.name,
    id: node.id,
    ...node.origin,
    rect,
    bounds: transformRect({ x: 0, y: 0, width: size[0], height: size[1] }, matrix),
    safe: node.kind === 'shape' ? node.safe : undefined,
    lines: text?.lines.map((line) => line.text),
  }));
}

/** A stable text outline of a drawing, one node to a line, for inline snapshots. */
export function formatTree(drawing: { tree: TreeNode }): string {
  const short = (value: number) => String(+value.toFixed(2) + 0);
  const format = (
    { type, id, x, y, width, height, lines = [], fontSize, children }: TreeNode,
    indent: string,
  ): string[] => [
    `${indent}${type}${id === undefined ? '' : `#${id}`} ${short(width)}x${short(height)} at ${short(x)},${short(y)}${fontSize ? ` font ${short(fontSize)}` : ''}`,
    ...lines.map((line) => `${indent}  | ${line}`.trimEnd()),
    ...children.flatMap((child) => format(child, `${indent}  `)),
  ];
  return format(drawing.tree, '').join('\n');
}
