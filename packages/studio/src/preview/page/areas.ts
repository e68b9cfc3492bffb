// Between a picture's units, which start at the top left of the trim, and the screen.
import type { CSSProperties } from 'react';
import type { Area, BoxEntry, Picture } from '../protocol.ts';

export const inset = ({ x, y, width, height }: Area, by: number): Area => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});

/** With the bleed. */
export const wholeOf = ({ width, height, bleed }: Picture): Area => inset({ x: 0, y: 0, width, height }, -bleed);

/** The style that lays a child of a figure over an area of its picture. */
export function cover(picture: Picture, area: Area): CSSProperties {
  const whole = wholeOf(picture);
  return {
    left: `${((area.x - whole.x) / whole.width) * 100}%`,
    top: `${((area.y - whole.y) / whole.height) * 100}%`,
    width: `${(area.width / whole.width) * 100}%`,
    height: `${(area.height / whole.height) * 100}%`,
  };
}

/** Where the pointer is on a picture. `figure` is an element that covers all of it. */
export function pointOn(picture: Picture, figure: Element, pointer: { clientX: number; clientY: number }) {
  const [whole, seen] = [wholeOf(picture), figure.getBoundingClientRect()];
  return {
    x: whole.x + ((pointer.clientX - seen.x) / seen.width) * whole.width,
    y: whole.y + ((pointer.clientY - seen.y) / seen.height) * whole.height,
  };
}

/** The smallest box under a point, since a frame on top of all would else hide the rest. */
export function boxAt({ boxes }: Picture, { x, y }: Pick<Area, 'x' | 'y'>): BoxEntry | undefined {
  let best: BoxEntry | undefined;
  for (const box of boxes) {
    const isUnder = x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height;
    if (isUnder && (!best || box.width * box.height <= best.width * best.height)) best = box;
  }
  return best;
}
