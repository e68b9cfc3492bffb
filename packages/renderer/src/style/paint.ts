import type { Color } from './color.ts';
import type { ImageSource } from './image-request.ts';
import type { Length, Percentage } from './length.ts';

/** A colour, which is spaced evenly between its neighbours, or a colour at a place from 0 to 1. */
export type GradientStop = Color | { color: Color; at: number | Percentage };

type Point = readonly [x: Length | Percentage, y: Length | Percentage];

export interface LinearGradientOptions {
  /** The direction in degrees, as in CSS: 0 runs up, 90 to the right. Default: 180, down. */
  angle?: number;
}

export interface RadialGradientOptions {
  /** From the box's top left. Default: `['50%', '50%']`. */
  center?: Point;
  /** A percentage is of the box's longer side. Default: the distance to the farthest corner. */
  radius?: Length | Percentage;
}

export interface ConicGradientOptions {
  /** From the box's top left. Default: `['50%', '50%']`. */
  center?: Point;
  /** Where the first stop lies, in degrees clockwise from the top. Default: 0. */
  angle?: number;
}

export type ImageFit = 'contain' | 'cover' | 'fill' | 'none';

export interface ImagePaintOptions {
  /**
   * A fit, or a width and height, where `'infer'` keeps the ratio. Default: `'cover'`, or the picture's own size when
   * it repeats.
   */
  size?: ImageFit | readonly [width: Length | Percentage | 'infer', height: Length | Percentage | 'infer'];
  /** Default: `'center'`, or `'left'` when it repeats. */
  halign?: 'left' | 'center' | 'right';
  /** Default: `'middle'`, or `'top'` when it repeats. */
  valign?: 'top' | 'middle' | 'bottom';
  /** Moves the picture right and down after it is aligned. Default: `[0, 0]`. */
  offset?: Point;
  /** Tiles the picture both ways, or along one axis. Default: `false`. */
  repeat?: boolean | 'x' | 'y';
}

/** What the gradient functions and `imagePaint` return. Its fields are not public. */
export interface PaintSource {
  readonly paint: 'linear' | 'radial' | 'conic' | 'image';
}

/** What a `fill` or a `stroke` takes. */
export type Paint = Color | PaintSource;

export interface AuthoredPaint extends PaintSource {
  input: unknown;
  options: unknown;
}

// The arguments are checked when the paint is used, so that an error can name the node.
const author = (paint: PaintSource['paint'], input: unknown, options: unknown): AuthoredPaint => ({
  paint,
  input,
  options,
});

/** Colours that change along a line across the painted box. */
export function linearGradient(stops: readonly GradientStop[], options: LinearGradientOptions = {}): PaintSource {
  return author('linear', stops, options);
}

/** Colours that change outward from a point of the painted box. */
export function radialGradient(stops: readonly GradientStop[], options: RadialGradientOptions = {}): PaintSource {
  return author('radial', stops, options);
}

/** Colours that change clockwise round a point of the painted box. */
export function conicGradient(stops: readonly GradientStop[], options: ConicGradientOptions = {}): PaintSource {
  return author('conic', stops, options);
}

/** A picture, placed in the painted box. */
export function imagePaint(src: ImageSource, options: ImagePaintOptions = {}): PaintSource {
  return author('image', src, options);
}
