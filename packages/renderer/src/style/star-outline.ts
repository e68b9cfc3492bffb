import { invalid, readNumber } from '@deckle/core';
import { boundsOf, type Pair } from '../geometry.ts';
import { isShare, readLength, readMeasure } from './length.ts';
import type { Outline } from './nodes.ts';

interface StarShape {
  points?: unknown;
  radius?: unknown;
  innerRadius?: unknown;
}

/** The inner radius as a share of the outer. */
function readDepth({ radius, innerRadius }: StarShape, em: number): number {
  const inner = readMeasure(innerRadius ?? '50%', 'innerRadius', { em });
  const wrong = (expected: string, hint?: string) => invalid('innerRadius', innerRadius, expected, hint);
  if (!isShare(inner) && inner > 0 && inner < 1)
    throw wrong('a percentage, or a length of a unit or more', ` Did you mean "${+(inner * 100).toFixed(4)}%"?`);
  if (!isShare(inner) && radius == null) throw wrong('a percentage where the Star has no radius');
  const share = isShare(inner) ? inner.share : inner / readLength(radius, 'radius', { em });
  if (!(share > 0 && share <= 1)) throw wrong('above zero, and no more than the radius');
  return share;
}

/** The outline of a star with a point at the top, and its size at a radius of 1. */
export function starOutline(star: StarShape, em: number): { outline: Outline; size: Pair } {
  const count = readNumber(star.points ?? 5, 'points', { min: 3, max: 500, whole: true });
  const depth = readDepth(star, em);
  const points = Array.from({ length: 2 * count }, (_, i): Pair => {
    const [angle, reach] = [(Math.PI * i) / count, i % 2 ? depth : 1];
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  });
  const { x, y, width, height } = boundsOf(points);
  const corners = points.map(([px, py]): Pair => [(px - x) / width, (py - y) / height]);
  return { outline: { type: 'polygon', corners, isConcave: true }, size: [width, height] };
}
