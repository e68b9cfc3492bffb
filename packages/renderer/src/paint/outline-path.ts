import { type Edges, inset, type Pair, pathOf, type Rect } from '../geometry.ts';
import { transformPath } from '../path-data.ts';
import { mm, toUnits } from '../style/length.ts';
import type { Outline } from '../style/nodes.ts';

/** Radii run clockwise from the top left. */
export function roundedPath({ x, y, width, height }: Rect, [a = 0, b = 0, c = 0, d = 0]: number[]): string {
  const [right, bottom] = [x + width, y + height];
  const corner = (radius: number, toX: number, toY: number) =>
    radius ? `A${radius} ${radius} 0 0 1 ${toX} ${toY}` : '';
  return `M${x + a} ${y}H${right - b}${corner(b, right, y + b)}V${bottom - c}${corner(c, right - c, bottom)}H${x + d}${corner(d, x, bottom - d)}V${y + a}${corner(a, x + a, y)}Z`;
}

/** Radii that would overlap shrink together, as in CSS. */
export function radiiOf(outline: Outline & { type: 'rectangle' }, [width, height]: Pair): number[] {
  const radii = outline.radii.map((radius) => toUnits(radius, Math.min(width, height)));
  const room = radii.map((radius, i) => (i % 2 ? height : width) / (radius + (radii[(i + 1) % 4] as number)) || 1);
  return radii.map((radius) => radius * Math.min(1, ...room));
}

function ellipsePath({ x, y, width, height }: Rect): string {
  const arc = (toY: number) => `A${width / 2} ${height / 2} 0 0 1 ${x + width / 2} ${toY}`;
  return `M${x + width / 2} ${y}${arc(y + height)}${arc(y)}Z`;
}

/** Moves each side of a polygon inward. */
function insetPolygon(points: Pair[], by: number): Pair[] {
  const at = (index: number) => points[(index + points.length) % points.length] as Pair;
  const normal = ([ax, ay]: Pair, [bx, by]: Pair): Pair => {
    const length = Math.hypot(bx - ax, by - ay) || 1;
    return [(ay - by) / length, (bx - ax) / length];
  };
  const moved = points.map((point, index): Pair => {
    const [a, b] = [normal(at(index - 1), point), normal(point, at(index + 1))];
    const reach = by / (1 + a[0] * b[0] + a[1] * b[1]);
    return [point[0] + (a[0] + b[0]) * reach, point[1] + (a[1] + b[1]) * reach];
  });
  const [[ax, ay], [bx, bY]] = moved as [Pair, Pair];
  const turnedOver = (bx - ax) * (at(1)[0] - at(0)[0]) + (bY - ay) * (at(1)[1] - at(0)[1]) <= 0;
  return turnedOver ? [] : moved;
}

function fittedPath({ d, viewBox, stretch }: Outline & { type: 'path' }, box: Rect): string {
  if (!viewBox) return d;
  const [across, down] = [box.width / viewBox.width, box.height / viewBox.height];
  const [sx, sy] = stretch ? [across, down] : [Math.min(across, down), Math.min(across, down)];
  const x = box.x + (box.width - viewBox.width * sx) / 2 - viewBox.x * sx;
  const y = box.y + (box.height - viewBox.height * sy) / 2 - viewBox.y * sy;
  return transformPath(d, [sx, 0, 0, sy, x, y]);
}

/** A shape's outline in a box of the given size, moved inward by `depth`. Empty when nothing is left of it. */
export function outlinePath(outline: Outline, size: Pair, depth = 0): string {
  const [width, height] = size;
  const whole = { x: 0, y: 0, width, height };
  if (outline.type === 'path') return fittedPath(outline, inset(whole, depth));
  if (Math.min(width, height) <= 2 * depth) return '';
  if (outline.type === 'rectangle')
    return roundedPath(
      inset(whole, depth),
      radiiOf(outline, size).map((radius) => Math.max(0, radius - depth)),
    );
  if (outline.type === 'polygon') {
    const corners = insetPolygon(
      outline.corners.map(([x, y]) => [x * width, y * height]),
      depth,
    );
    return corners.length ? pathOf(corners) : '';
  }
  const side = Math.min(width, height);
  const square = { x: (width - side) / 2, y: (height - side) / 2, width: side, height: side };
  return ellipsePath(inset(outline.type === 'circle' ? square : whole, depth));
}

/** The outline run out into the bleed. A rectangle's corners turn square there; a round token grows all round. */
export function bledPath(outline: Outline, size: Pair, bleed: Edges): string {
  const [[left, top], [right, bottom]] = [bleed.start, bleed.end];
  if (outline.type === 'path') return outlinePath(outline, size);
  if (outline.type !== 'rectangle') return outlinePath(outline, size, -Math.min(left, top, right, bottom));
  const [width, height] = size;
  const radii = radiiOf(outline, size);
  // Clockwise: each corner, with the bleed and the outward direction of the sides before and after it.
  const corners: [at: Pair, before: number, normal: Pair, after: number][] = [
    [[0, 0], left, [-1, 0], top],
    [[width, 0], top, [0, -1], right],
    [[width, height], right, [1, 0], bottom],
    [[0, height], bottom, [0, 1], left],
  ];
  const steps = corners.map(([[x, y], before, [nx, ny], after], index) => {
    const point = (first: number, second: number) => `${x + nx * first - ny * second} ${y + ny * first + nx * second}`;
    const radius = radii[index] as number;
    if (!radius || (before && after)) return point(before, after);
    // A corner that is not on the trim's own corner keeps its curve, since that lies inside the trim.
    return `${point(before, -radius)}L${point(0, -radius)}A${radius} ${radius} 0 0 1 ${point(-radius, 0)}L${point(-radius, after)}`;
  });
  return `M${steps.join('L')}Z`;
}

/** Corners up to this are rounded after cutting, with a punch. */
const PUNCHED = mm(6.5);

/** The line to cut along, `outset` outside the shape. Undefined where straight cuts will do. */
export function cutPath(outline: Outline, size: Pair, outset: number): string | undefined {
  const isStraight = outline.type === 'rectangle' && radiiOf(outline, size).every((radius) => radius <= PUNCHED);
  return isStraight || outline.type === 'path' ? undefined : outlinePath(outline, size, -outset);
}
