/** Small builders of SVG path data. Join their results to draw many figures as one path. */

export type Point = readonly [x: number, y: number];

/** The picture's plane is the card's, in units. Layers run past the trim to LEFT, RIGHT and TOP, to fill the bleed. */
export const [WIDTH, HEIGHT, HORIZON] = [750, 720, 480];
export const [LEFT, RIGHT, TOP] = [-50, WIDTH + 50, -50];

export const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));

export const repeat = (count: number, figure: (index: number) => string) => times(count, figure).join('');

export const polygon = (points: readonly Point[]) => `M${points.join('L')}Z`;

export const box = (x: number, y: number, width: number, height: number) => `M${x} ${y}h${width}v${height}h${-width}Z`;

export const oval = (x: number, y: number, across: number, down = across) =>
  `M${x - across} ${y}a${across} ${down} 0 0 1 ${2 * across} 0a${across} ${down} 0 0 1 ${-2 * across} 0Z`;

/** A level bar with round ends, about its centre. */
export function pill(x: number, y: number, length: number, thickness: number) {
  const r = thickness / 2;
  return `M${x - length / 2} ${y - r}h${length}a${r} ${r} 0 0 1 0 ${thickness}h${-length}a${r} ${r} 0 0 1 0 ${-thickness}Z`;
}

/** The point at a distance from another, in degrees clockwise from straight up. */
export function polar([x, y]: Point, distance: number, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x + distance * Math.sin(angle), y - distance * Math.cos(angle)];
}

export const star = (centre: Point, points: number, outer: number, inner: number) =>
  polygon(times(2 * points, (i) => polar(centre, i % 2 ? inner : outer, (i * 180) / points)));

/** A smooth line from LEFT to RIGHT through heights that are evenly spaced, closed down to `floor`. */
export function ridge(heights: readonly number[], floor: number) {
  const step = (RIGHT - LEFT) / (heights.length - 1);
  const curves = heights.slice(1).map((y, i) => `S${LEFT + (i + 0.5) * step} ${y} ${LEFT + (i + 1) * step} ${y}`);
  return `M${LEFT} ${floor}V${heights[0]}${curves.join('')}V${floor}Z`;
}

/** A row of pointed waves, closed to `floor`. A negative depth makes billows instead. */
export function scallops(y: number, length: number, depth: number, shift: number, floor: number) {
  const waves = repeat(Math.ceil((RIGHT - LEFT + shift) / length), () => `q${length / 2} ${2 * depth} ${length} 0`);
  return `M${LEFT - shift} ${floor}V${y}${waves}V${floor}Z`;
}
