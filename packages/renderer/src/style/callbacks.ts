import type { Rect } from '../geometry.ts';
import type { Context } from '../skia.ts';

export interface Dimensions {
  width: number;
  height: number;
}

/** A child, as a layout function sees it. */
export interface LayoutChild {
  id: string | undefined;
  /** The size that the child takes, with any side that is given here fixed. */
  measure(size?: Partial<Dimensions>): Dimensions;
}

/** A child's place from the top left of the content box. A side that is left out is the child's own. */
export interface LayoutBox extends Partial<Dimensions> {
  x: number;
  y: number;
}

/** A layout of your own: one box for each child, in order. A side of `content` is undefined where it is inferred. */
export type LayoutFunction = (content: Partial<Dimensions>, children: readonly LayoutChild[]) => readonly LayoutBox[];

/** Paints on a canvas context in units, with the origin at the top left of `box`. */
export type DrawPaint = (ctx: Context, box: Rect) => void;

/** The size for `INFER`, given any side that is already fixed. */
export type DrawMeasure = (fixed: Partial<Dimensions>) => Dimensions;
