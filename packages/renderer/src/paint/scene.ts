import type { Picture } from '../assets/picture.ts';
import type { Matrix, Pair, Rect } from '../geometry.ts';
import type { DrawPaint } from '../style/callbacks.ts';
import type { Hex } from '../style/color.ts';
import type { ColorFilter } from '../style/color-filter.ts';
import type { Blend, Pen, Shadow, Stop } from '../style/nodes.ts';
import type { Shaping } from '../text/measure-run.ts';

export interface PatternInk {
  type: 'pattern';
  picture: Picture;
  /** Where one copy of the picture lies. */
  rect: Rect;
  repeat: Pair<boolean>;
}

export interface ConicInk {
  type: 'conic';
  stops: Stop[];
  center: Pair;
  /** Degrees clockwise from the top. */
  angle: number;
}

/** Paint with its place worked out. */
export type Ink =
  | Hex
  | { type: 'linear'; stops: Stop[]; from: Pair; to: Pair }
  | { type: 'radial'; stops: Stop[]; center: Pair; radius: number }
  | ConicInk
  | PatternInk;

/** SVG path data. */
export interface Shape {
  d: string;
  evenOdd?: boolean;
}

/** Art whose mirror images fill the bleed. Only its pixels can tell whether they leave holes at its corners and joins. */
export interface Mirrored {
  art: Item[];
  rect: Rect;
  /** On each axis, the sides that lie on the trim, as whether each is the far one. */
  sides: Pair<boolean[]>;
  /** The outline of the piece once it is cut, and the way from that to the art's coordinates. */
  piece: { d: string; matrix: Matrix };
}

/**
 * A group with a `mask`, a `blur` or a `recolor` has only that one of them, and no `clip`, `shadow`, `opacity` or `blend`:
 * effects are put in order by nesting. Its items are painted on a clear layer first, so they blend only with each other.
 */
export interface GroupItem {
  type: 'group';
  items: Item[];
  matrix?: Matrix;
  /** In the group's own coordinates, as the shadow is. */
  clip?: Shape;
  opacity?: number;
  blend?: Blend;
  shadow?: Shadow;
  /** Never painted. In the group's own coordinates, their alpha scales that of the items, which are gone where these are not. */
  mask?: Item[];
  /** The standard deviation of a Gaussian blur, in the group's own coordinates. */
  blur?: number;
  /** Changes the colour of each pixel, in order. `filterColor` does the same to one colour. */
  recolor?: ColorFilter[];
  /** A border that is painted later, and hides all of the group that lies outside `rect`. */
  rim?: { rect: Rect; width: number; ink: Ink };
  mirrored?: Mirrored;
  /** A press's plate that gets the shape of the items, or else `shape`, which is never painted. */
  spot?: { name: string; shape?: Item[] };
}

export interface FillItem extends Shape {
  type: 'fill';
  ink: Ink;
  isIcon?: boolean;
}

export interface StrokeItem {
  type: 'stroke';
  d: string;
  ink: Ink;
  pen: Pen;
  isIcon?: boolean;
}

/** One run of text, from the left end of its baseline. */
export interface TextItem {
  type: 'text';
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  shaping: Shaping;
  ink: Ink;
}

export interface ImageItem {
  type: 'image';
  picture: Picture;
  rect: Rect;
  tint?: Hex;
}

export interface DrawItem {
  type: 'draw';
  paint: DrawPaint;
  rect: Rect;
}

export type Item = GroupItem | FillItem | StrokeItem | TextItem | ImageItem | DrawItem;

/** All that is drawn, in order and in units. Every format is written from one, so no two can disagree. */
export interface Scene {
  width: number;
  height: number;
  items: Item[];
}

export const isMaskedOrFiltered = ({ mask, blur, recolor }: GroupItem): boolean => Boolean(mask || blur || recolor);

export const isLayer = (group: GroupItem): boolean =>
  (group.opacity ?? 1) < 1 ||
  (group.blend ?? 'normal') !== 'normal' ||
  group.shadow !== undefined ||
  isMaskedOrFiltered(group);

/** The ink of text that is there only to be selected. Skia would leave it out of a PDF if it were wholly clear. */
export const UNSEEN = '#80808001';
