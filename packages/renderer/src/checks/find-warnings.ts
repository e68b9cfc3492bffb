import { show, type Warning } from '@deckle/core';
import type { Pictures } from '../assets/picture.ts';
import type { Finding } from '../finding.ts';
import { cornersOf, IDENTITY, largest, type Pair, rounded, transformRect } from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import { type Visit, visitRoot, walk } from '../layout/walk.ts';
import { radiiOf } from '../paint/outline-path.ts';
import { mm } from '../style/length.ts';
import { pictureProblems } from './picture-problems.ts';

/** Less than this outside an edge is not worth a warning. */
const SLACK = 0.5;

/** The line of a text that reaches farthest out of an area, and by how much. */
function worstLine({ box, matrix }: Visit, beyond: (point: Pair) => number): { text: string; by: number } | undefined {
  const { node, text: block } = box;
  if (node.kind !== 'text' || !block || node.effects.bleed || !node.effects.opacity) return undefined;
  const lines = block.lines
    .filter(({ text }) => text.trim())
    .map(({ text, rect }) => {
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

/** How far a point lies outside a box that is drawn in by `depth`, round the corners of a card too. */
function distanceOutside({ node, size }: Box, depth: number): (point: Pair) => number {
  const isCard = node.kind === 'shape' && node.safe !== undefined;
  const radii = isCard && node.outline.type === 'rectangle' ? radiiOf(node.outline, size) : [];
  return ([x, y]) => {
    const [right, below] = [x > size[0] / 2, y > size[1] / 2];
    const radius = Math.max(0, (radii[below ? (right ? 2 : 3) : +right] ?? 0) - depth);
    const [dx, dy] = [x, y].map(
      (at, axis) => Math.abs(at - (size[axis] as number) / 2) - (size[axis] as number) / 2 + depth + radius,
    ) as Pair;
    return (dx > 0 && dy > 0 ? Math.hypot(dx, dy) : Math.max(dx, dy)) - radius;
  };
}

const overflows = (visit: Visit | undefined): boolean =>
  visit !== undefined && (visit.box.problems.some(({ code }) => code.endsWith('-overflow')) || overflows(visit.parent));

/** Text that the knife, a `clip` or the edge of the picture would cut. */
function edgeWarnings(edge: Visit): Warning[] {
  const { node } = edge.box;
  const safe = node.kind === 'shape' ? node.safe : undefined;
  if (safe === undefined && edge.parent && !(node.kind === 'shape' && node.clip)) return [];
  const beyond = distanceOutside(edge.box, safe ?? 0);
  return walk({ ...edge, matrix: edge.parent || safe !== undefined ? IDENTITY : edge.matrix }).flatMap(
    (visit): Warning[] => {
      const line = worstLine(visit, beyond);
      if (!line) return [];
      const { path } = visit.box.node.origin;
      if (safe !== undefined) {
        const message = `${show(line.text)} is ${rounded(line.by / mm(1))} mm outside the safe area, which starts ${rounded(safe / mm(1))} mm from the edge, so cutting may reach it. Move it inward, or lower the ${node.name}'s safe.`;
        return [{ code: 'outside-safe-area', message, path }];
      }
      const message = `${show(line.text)} reaches ${rounded(line.by)} units past the edge of ${node.name}, which cuts it off. Move it inward, or give it the bleed prop if that is meant.`;
      return overflows(visit) ? [] : [{ code: 'text-overflow', message, path }];
    },
  );
}

/** Everything about a laid-out tree that would make a wrong card. */
export function findWarnings(root: Box, pictures: Pictures): Finding[] {
  const visits = walk(visitRoot(root));
  const own = visits.flatMap((visit) =>
    [...visit.box.problems, ...pictureProblems(visit, pictures)]
      .filter(({ code }) => !visit.box.node.allow.includes(code))
      .map((problem) => ({ ...problem, ...visit.box.node.origin })),
  );
  return [...own, ...visits.flatMap(edgeWarnings)];
}
