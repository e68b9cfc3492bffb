import { LIMITS } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { byId, mayMove } from '../dom.ts';
import { clamp } from '../geometry.ts';

/** CSS pixels to a millimetre, before the camera scales them. With 1, a browser would round borders and text away. */
export const PX = 4;

/** Where an origin is on the screen, and how many pixels a millimetre has there. */
export interface View extends Point {
  scale: number;
}

const [FARTHEST, NEAREST] = [0.15, 12];
const MOST_STRETCH = 2.5;
/** In milliseconds. */
const REST_AFTER = 180;
const FLIGHT = 320;

export const camera: View = { x: innerWidth / 2, y: innerHeight / 2, scale: 1 };
const [world, air] = [byId('world'), byId('air')];
const watchers: (() => void)[] = [];
let [resting, flying] = [0, 0];

export const watchCamera = (watcher: () => void): void => void watchers.push(watcher);

export const toTable = ({ x, y }: Point): Point => ({
  x: (x - camera.x) / camera.scale,
  y: (y - camera.y) / camera.scale,
});

/** The scale that the table was last drawn at. In between, the browser only moves and stretches that drawing. */
let drawnAt = 0;

function place(): void {
  const { x, y, scale } = camera;
  // On whole pixels, the drawing is copied rather than filtered.
  const [left, top] = [x, y].map((length) => Math.round(length * devicePixelRatio) / devicePixelRatio);
  world.style.transform = `translate(${left}px, ${top}px) scale(${scale / drawnAt})`;
  air.style.transform = `translate(${left}px, ${top}px) scale(${scale / PX})`;
}

/** Draws it sharp, with labels of their usual size. That restyles every piece, so it waits for the camera to rest. */
function redraw(): void {
  drawnAt = camera.scale;
  byId('drawing').style.transform = `scale(${drawnAt / PX})`;
  byId('stage').style.setProperty('--pixel', `${(PX / Math.max(drawnAt, 0.7)).toFixed(2)}px`);
  place();
}

function look({ x, y, scale }: View): void {
  const reach = LIMITS.reach * scale;
  Object.assign(camera, { x: clamp(x, -reach, reach + innerWidth), y: clamp(y, -reach, reach + innerHeight), scale });
  clearTimeout(resting);
  if (scale < drawnAt / MOST_STRETCH || scale > drawnAt * MOST_STRETCH) redraw();
  else place();
  if (scale !== drawnAt) resting = setTimeout(redraw, REST_AFTER);
  for (const watcher of watchers) watcher();
}

export function panBy({ x, y }: Point): void {
  cancelAnimationFrame(flying);
  look({ x: camera.x + x, y: camera.y + y, scale: camera.scale });
}

/** The view in which the place under `at` has stayed there. */
export function zoomed(factor: number, at: Point = { x: innerWidth / 2, y: innerHeight / 2 }): View {
  const [scale, { x, y }] = [clamp(camera.scale * factor, FARTHEST, NEAREST), toTable(at)];
  return { x: at.x - x * scale, y: at.y - y * scale, scale };
}

export function zoomBy(factor: number, at: Point): void {
  cancelAnimationFrame(flying);
  look(zoomed(factor, at));
}

export function jumpTo(view: View): void {
  cancelAnimationFrame(flying);
  look({ ...view, scale: clamp(view.scale, FARTHEST, NEAREST) });
  redraw();
}

export function flyTo(to: View): void {
  const [from, start] = [{ ...camera }, performance.now()];
  cancelAnimationFrame(flying);
  function step(): void {
    const left = mayMove() ? (1 - Math.min(1, (performance.now() - start) / FLIGHT)) ** 3 : 0;
    const mixed = (name: keyof View) => to[name] + (from[name] - to[name]) * left;
    look({ x: mixed('x'), y: mixed('y'), scale: clamp(mixed('scale'), FARTHEST, NEAREST) });
    if (left) flying = requestAnimationFrame(step);
  }
  step();
}
