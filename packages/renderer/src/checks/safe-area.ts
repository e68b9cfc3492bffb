import { show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import {
  cornersOf,
  IDENTITY,
  largest,
  multiply,
  type Pair,
  rounded,
  transformPoint,
  transformRect,
  translation,
} from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import { type Visit, walk } from '../layout/walk.ts';
import { radiiOf } from '../paint/outline-path.ts';
import { mm } from '../style/length.ts';

/** Less than this outside an edge is not worth a warning. */
const SLACK = 0.5;

/** The line of a text that reaches farthest out of an area, and by how much. */
function worstLine({ box, matrix }: Visit, beyond: (point: Pair) => number): { text: string; by: number } | undefined {
  const { node, text: block } = box;
  if (node.kind !== 'text' || !block || node.effects.bleed || !node.effects.opacity) return undefined;
  const lines = block.lines
    .filter(({ text }) => text.trim())
    .map(({ text, rect }) => {
      if (block.curve) {
        const content = multiply(matrix, translation(...node.insets.start));
        return { text, by: largest(block.curve.corners, (corner) => beyond(transformPoint(corner, content))) };
      }
      // The leading above and below the letters may lie outside.
      const depth = node.vertical ? rect.width : rect.height;
      const leading = Math.max(0, depth - node.style.font.size * block.scale * 0.9) / 2;
      const [dx, dy] = node.vertical ? [leading, 0] : [0, leading];
      const [left, top] = node.insets.start;
      const ink = transformRect(
        { x: left + rect.x + dx, y: top + rect.y + dy, width: rect.width - 2 * dx, height: rect.height - 2 * dy },
        matrix,
      );
      return { text, by: largest(cornersOf(ink), beyond) };
    });
  return lines.filter(({ by }) => by > SLACK).sort((a, b) => b.by - a.by)[0];
}

/** How far a point lies outside a card that is drawn in by `depth`, round its corners too. */
function distanceOutside({ node, size }: Box, depth: number): (point: Pair) => number {
  const radii = node.kind === 'shape' && node.outline.type === 'rectangle' ? radiiOf(node.outline, size) : [];
  return ({ 0: x, 1: y }) => {
    const right = x > size[0] / 2;
    const radius = Math.max(0, (radii[y > size[1] / 2 ? (right ? 2 : 3) : +right] ?? 0) - depth);
    const dx = Math.abs(x - size[0] / 2) - size[0] / 2 + depth + radius;
    const dy = Math.abs(y - size[1] / 2) - size[1] / 2 + depth + radius;
    return (dx > 0 && dy > 0 ? Math.hypot(dx, dy) : Math.max(dx, dy)) - radius;
  };
}

/** The texts of a card that its knife may reach. None for any other box. */
export function findUnsafeText(card: Visit): { card: Visit; text: Visit; problem: Problem }[] {
  const { node } = card.box;
  if (node.kind !== 'shape' || node.safe === undefined) return [];
  const { safe } = node;
  const beyond = distanceOutside(card.box, safe);
  const placed = walk(card);
  return walk({ ...card, matrix: IDENTITY }).flatMap((visit, index) => {
    const line = worstLine(visit, beyond);
    if (!line) return [];
    const message = `${show(line.text)} is ${rounded(line.by / mm(1))} mm outside the safe area, which starts ${rounded(safe / mm(1))} mm from the edge, so cutting may reach it. Move it inward, or lower the ${node.name}'s safe.`;
    return { card, text: placed[index] as Visit, problem: { code: 'outside-safe-area', message, words: line.text } };
  });
}
