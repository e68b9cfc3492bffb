import type { SourceLocation } from '@deckle/core';
import { type Edges, type Matrix, type Pair, type Rect, transformRect } from './geometry.ts';
import type { Child } from './layout/boxes.ts';
import { type Visit, visitChild } from './layout/walk.ts';

type Sides = [top: number, right: number, bottom: number, left: number];

/** What an editor needs to know of a box to move it. */
export interface PlacedBox {
  source?: SourceLocation;
  size: Pair;
  /** From its parent's top left. */
  at: Pair;
  matrix: Matrix;
  bounds: Rect;
  margin: Sides;
  insets: Sides;
  /** `fixed` is the root, a cell, or an element in a line of text. */
  placing: 'row' | 'column' | 'free' | 'fixed';
  lines?: string[];
  children: PlacedBox[];
}

const sidesOf = ({ start, end }: Edges): Sides => [start[1], end[0], end[1], start[0]];

function placingOf({ box, parent }: Visit): PlacedBox['placing'] {
  const above = parent?.box.node;
  if (above?.kind !== 'shape') return 'fixed';
  if (box.node.frame.outOfFlow) return 'free';
  const { arrangement } = above;
  if (arrangement.type === 'flow') return arrangement.axis ? 'column' : 'row';
  return arrangement.type === 'grid' ? 'fixed' : 'free';
}

export function placeBoxes(child: Child, parent?: Visit): PlacedBox {
  const visit = visitChild(child, parent);
  const { node, size, text, children } = child.box;
  return {
    source: node.origin.source,
    size,
    at: child.at,
    matrix: visit.matrix,
    bounds: transformRect({ x: 0, y: 0, width: size[0], height: size[1] }, visit.matrix),
    margin: sidesOf(node.frame.margin),
    insets: sidesOf(node.insets),
    placing: placingOf(visit),
    lines: text?.lines.map((line) => line.text),
    children: children.map((one) => placeBoxes(one, visit)),
  };
}
