import type { Allow } from '@deckle/core';
import type {
  Blend,
  Color,
  Font,
  LayoutFunction,
  Length,
  NodeHandle,
  Paint,
  Percentage,
  Size,
  Spacing,
} from '@deckle/renderer';
import { INHERITED_PROPS } from '@deckle/renderer';
import type { ReactElement, ReactNode, Ref } from 'react';

export interface Shadow {
  /** To the right. Default: 0. */
  x?: Length;
  /** Downward. Default: 0. */
  y?: Length;
  /** Default: 0, a hard edge. */
  blur?: Length;
  /** Default: black at 50%. */
  color?: Color;
}

/** The props of every component. */
export interface BoxProps {
  /** Names the node in `find`, in errors and in warnings. Default: none. */
  id?: string;
  /** Receives the node's type and id. Default: none. */
  ref?: Ref<NodeHandle>;
  /** Default: `INFER`, which hugs the content. */
  width?: Size;
  /** Default: `INFER`, which hugs the content. */
  height?: Size;
  /** Default: 0. */
  minWidth?: Length | Percentage;
  /** Default: no bound. */
  maxWidth?: Length | Percentage;
  /** Default: 0. */
  minHeight?: Length | Percentage;
  /** Default: no bound. */
  maxHeight?: Length | Percentage;
  /** Width over height. It sets whichever is `INFER`. Default: none. */
  aspectRatio?: number;
  /** Takes the node out of the flow, this far from its parent's left outer edge. Default: in the flow. */
  x?: Length | Percentage;
  /** Takes the node out of the flow, this far from its parent's top outer edge. Default: in the flow. */
  y?: Length | Percentage;
  /** Takes the node out of the flow, this far from its parent's right outer edge. Default: in the flow. */
  right?: Length | Percentage;
  /** Takes the node out of the flow, this far from its parent's bottom outer edge. Default: in the flow. */
  bottom?: Length | Percentage;
  /** Room round the node in a flow. Neighbours' margins collapse to the larger. Default: 0. */
  margin?: Spacing;
  /** The node's weight when several `FILL` one flow. Default: 1. */
  grow?: number;
  /** Of the node and its children as one, from 0 to 1. Default: 1. */
  opacity?: number;
  /** Degrees clockwise about the centre. It does not change the layout. Default: 0. */
  rotate?: number;
  /** About the centre, or one factor for each axis. It does not change the layout. Default: 1. */
  scale?: number | readonly [x: number, y: number];
  /** How the node mixes with what is under it. Default: `'normal'`. */
  blend?: Blend;
  /** Cast by all that the node and its children paint. `true` is a soft one. Default: none. */
  shadow?: Shadow | boolean;
  /** CSS filter functions, such as `'grayscale(1) blur(4)'`, for the node and its children. Lengths are in units. Default: none. */
  filter?: string | false;
  /** Its alpha fades the node and its children. An element lies in the node's box as an absolute child would. Default: none. */
  mask?: Paint | ReactElement | false;
  /** The name of a plate, such as `'Foil'`, that also gets the shape of the node and its children in press files. Default: none. */
  spot?: string | false;
  /** Runs the node into the bleed, on the sides where it touches the trim. Default: `false`. */
  bleed?: boolean;
  /** Paints the boxes, padding and margins of this node and all in it. Default: `false`. */
  debug?: boolean;
  /** Inherited, field by field. Default: Source Sans 3 at 9pt. */
  font?: Font;
  /** Of text and icons. Inherited. Default: black. */
  color?: Color;
  /** Of text. Inherited. Default: `'auto'`, by each paragraph's first letter. */
  direction?: 'auto' | 'ltr' | 'rtl';
  /** A language tag such as `'ja'`, for hyphens, quotes, case and Han fonts. Inherited. Default: none. */
  lang?: string;
  /** Breaks words by the patterns of `lang`, or of English if there is none. Inherited. Default: `false`. */
  hyphenate?: boolean;
  /** Prints `"` and `'` as the quotes and apostrophes of `lang`. Inherited. Default: `false`. */
  smartQuotes?: boolean;
  /** Changes the case of text, by the rules of `lang`. Inherited. Default: `'none'`. */
  textTransform?: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
  /** Codes of warnings and notices that are meant, in this node and all in it. Default: none. */
  allow?: Allow;
}

type Spread = 'space-between' | 'space-around' | 'space-evenly';

/** The props of every component that lays out children. */
export interface ContainerProps extends BoxProps {
  /** Painted in order. Default: none. */
  children?: ReactNode;
  /** Room inside the stroke. Default: 0. */
  padding?: Spacing;
  /** How children are placed, or a function of your own that places them. Default: `'vertical'`. */
  layout?: 'vertical' | 'horizontal' | 'absolute' | LayoutFunction;
  /** The `space-` values work along the flow. Default: `'left'`. */
  halign?: 'left' | 'center' | 'right' | Spread;
  /** The `space-` values work along the flow. Default: `'top'`. */
  valign?: 'top' | 'middle' | 'bottom' | Spread;
  /** Between neighbours, on top of their margins. Default: 0. */
  gap?: Length;
  /** Starts a new line when the flow is full. Default: `false`. */
  wrap?: boolean;
  /** Cuts children to the shape's outline. Default: `false`, but `true` on a Card. */
  clip?: boolean;
}

export interface StrokeProps {
  /** Default: black; none on a Card, a Grid or a Cell. */
  stroke?: Paint;
  /** A shape's stroke lies inside its box, and adds to the padding. Default: 3 where there is a stroke. */
  strokeWidth?: Length;
  /** Lengths of dashes and gaps in turn. Default: solid. */
  dash?: Length | readonly Length[];
  /** How far into the dashes the stroke starts. Default: 0. */
  dashOffset?: Length;
  /** Default: `'butt'`. */
  lineCap?: 'butt' | 'round' | 'square';
  /** Default: `'miter'`. */
  lineJoin?: 'miter' | 'round' | 'bevel';
  /** A corner longer than this many stroke widths is cut off. Default: 10. */
  miterLimit?: number;
}

export interface ShapeProps extends ContainerProps, StrokeProps {
  /** Default: white; none on a Grid or a Cell. */
  fill?: Paint;
}

export const BOX_PROPS = [
  'id',
  'width',
  'height',
  'minWidth',
  'maxWidth',
  'minHeight',
  'maxHeight',
  'aspectRatio',
  'x',
  'y',
  'right',
  'bottom',
  'margin',
  'grow',
  'opacity',
  'rotate',
  'scale',
  'blend',
  'shadow',
  'filter',
  'mask',
  'spot',
  'bleed',
  'debug',
  ...INHERITED_PROPS,
] as const;

export const CONTAINER_PROPS = [...BOX_PROPS, 'padding', 'layout', 'halign', 'valign', 'gap', 'wrap', 'clip'] as const;
export const STROKE_PROPS = [
  'stroke',
  'strokeWidth',
  'dash',
  'dashOffset',
  'lineCap',
  'lineJoin',
  'miterLimit',
] as const;
export const SHAPE_PROPS = [...CONTAINER_PROPS, ...STROKE_PROPS, 'fill'] as const;
