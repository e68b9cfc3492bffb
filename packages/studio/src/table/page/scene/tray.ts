// One's own hand, at the bottom of the screen.
import type { Point, Size } from '../../views.ts';
import { byId } from '../dom.ts';
import { clamp, type Pose } from '../geometry.ts';
import { myHand } from '../state.ts';
import { PX } from './camera.ts';
import { sideBySide } from './poses.ts';
import type { Frame } from './sprites.ts';

/** In millimetres: a poker card fills the tray's height, and anything smaller keeps its proportion to that. */
const TALLEST = 89;

const cardHeight = () => clamp(Math.min(innerHeight * 0.215, innerWidth * 0.36), 84, 260);
const widest = () => Math.min(innerWidth - 24, Math.max(innerWidth - 400, 560));

/** In pixels. */
export const trayHeight = (): number => (myHand()?.spread ? cardHeight() : 0);

export const tray: Frame = {
  element: byId('hand'),
  view: () => ({ x: innerWidth / 2, y: innerHeight, scale: PX }),
};

export function trayPoses(shapes: Size[]): Pose[] {
  const tall = cardHeight() / PX;
  const scales = shapes.map(({ width, height }) => tall / Math.max(TALLEST, height, width * 0.7));
  const widths = shapes.map(({ width }, index) => width * (scales[index] as number));
  const centres = sideBySide(widths, (width) => width * 0.94, widest() / PX - 4);
  const reach = Math.max(centres.at(-1) ?? 0, tall);
  return centres.map((x, index) => {
    const [scale, side] = [scales[index] as number, x / reach];
    const height = (shapes[index] as Size).height * scale;
    const y = -Math.max(height, tall / 2) / 2 - tall * 0.01;
    return { x, y: y + side * side * tall * 0.035, turn: side * 3.5, scale };
  });
}

export function isOverTray({ x, y }: Point): boolean {
  const [first] = trayPoses(myHand()?.pieces ?? []);
  const reach = Math.max(220, cardHeight() - (first?.x ?? 0) * PX);
  return y > innerHeight - trayHeight() && Math.abs(x - innerWidth / 2) < reach;
}
