// What the resolve stage gives: the types of a tree whose props are checked, and whose lengths are units.
import type { Origin } from '@deckle/core';
import type { Code } from '../finding.ts';
import type { Axis, Edges, Pair, Rect } from '../geometry.ts';
import type { DrawMeasure, DrawPaint, LayoutFunction } from './callbacks.ts';
import type { Hex } from './color.ts';
import type { ColorFilter } from './color-filter.ts';
import type { FontStyle } from './font.ts';
import type { ImageRequest } from './image-request.ts';
import type { Extent, Measure } from './length.ts';
import type { ImageFit } from './paint.ts';
import type { Lettering } from './read-lettering.ts';
import type { List, TextFlow } from './text-flow.ts';

export interface Stop {
  color: Hex;
  at: number;
}

/** Where a picture lies in a box. `align` runs from 0 to 1. */
export interface Placement {
  size: ImageFit | Pair<Measure | undefined>;
  align: Pair;
  offset: Pair<Measure>;
  /** The point of the picture, from 0 to 1, that is kept nearest to the centre where the picture overhangs. */
  focus?: Pair;
}

export interface GradientFill {
  type: 'linear' | 'radial' | 'conic';
  stops: Stop[];
  angle: number;
  center: Pair<Measure>;
  radius?: Measure;
}

export interface ImageFill {
  type: 'image';
  request: ImageRequest;
  placement: Placement;
  repeat: Pair<boolean>;
}

export type Fill = Hex | GradientFill | ImageFill;

export interface Pen {
  width: number;
  dash?: number[];
  dashOffset?: number;
  cap?: 'butt' | 'round' | 'square';
  join?: 'miter' | 'round' | 'bevel';
  miterLimit?: number;
}

export interface Stroke extends Pen {
  fill: Fill;
}

/** How a node asks its parent for size and place. */
export interface Frame {
  size: Pair<Extent>;
  min: Pair<Measure | undefined>;
  max: Pair<Measure | undefined>;
  aspectRatio?: number;
  /** `x` and `y`. */
  start: Pair<Measure | undefined>;
  /** `right` and `bottom`. */
  end: Pair<Measure | undefined>;
  outOfFlow: boolean;
  margin: Edges;
  grow?: number;
}

export interface Shadow {
  x: number;
  y: number;
  blur: number;
  color: Hex;
}

export const BLENDS = [
  'normal',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;

export type Blend = (typeof BLENDS)[number];

/** One function of a `filter`, so one of these. `blur` is a standard deviation. */
export interface Filter {
  recolor?: ColorFilter;
  blur?: number;
  opacity?: number;
  shadow?: Shadow;
}

/** A paint, or an absolute container of the elements that were given. */
export type Mask = { paint: Fill; node?: undefined } | { node: Node; paint?: undefined };

export interface Effects {
  opacity: number;
  rotate: number;
  scale: Pair;
  blend: Blend;
  shadow?: Shadow;
  filters?: Filter[];
  mask?: Mask;
  spot?: string;
  bleed: boolean;
  debug: boolean;
}

export type Outline =
  /** Corners run clockwise from the top left. */
  | { type: 'rectangle'; radii: Measure[] }
  | { type: 'circle' | 'ellipse' }
  /** Corners are given in a box of 1 by 1. */
  | { type: 'polygon'; corners: Pair[]; isConcave?: boolean }
  | { type: 'path'; d: string; evenOdd: boolean; size: Pair; viewBox?: Rect; stretch: boolean };

export type Alignment = 'start' | 'center' | 'end' | 'space-between' | 'space-around' | 'space-evenly';

export interface Flow {
  type: 'flow';
  axis: Axis;
  align: Pair<Alignment>;
  gap: number;
  wrap: boolean;
}

/** An `equal` track shares the room, or matches the largest of its kind where the grid's size is inferred. */
export type Track = Extent | 'equal';

export interface Area {
  start: Pair;
  span: Pair;
}

export interface Grid {
  type: 'grid';
  tracks: Pair<Track[]>;
  gaps: Pair<number[]>;
  align: Pair<Alignment>;
  /** One for each child in the flow, in order. */
  areas: Area[];
}

export type Arrangement = Flow | Grid | { type: 'absolute' } | { type: 'custom'; arrange: LayoutFunction };

export interface BaseNode {
  /** The public component's name. */
  name: string;
  id?: string;
  origin: Origin;
  allow: readonly Code[];
  frame: Frame;
  effects: Effects;
  /** The stroke and the padding together. */
  insets: Edges;
  /** Whether the room that it is given on an axis can change its layout. */
  elastic: Pair<boolean>;
  children: Node[];
}

/** A box laid flat, whose children are its panels. */
export interface Net {
  /** Path data: one closed outline, and lines that run straight across or down. */
  cut: string;
  folds: string;
  /** Together they hold the outline. */
  cover: Rect[];
  /** Left unprinted, at the left edge. */
  bare: Rect;
}

export interface ShapeNode extends BaseNode {
  kind: 'shape';
  outline: Outline;
  fill?: Fill;
  stroke?: Stroke;
  clip: boolean;
  arrangement: Arrangement;
  /** Set where the shape is cut out after printing: how far text keeps from its edge. */
  safe?: number;
  net?: Net;
}

export interface LineNode extends BaseNode {
  kind: 'line';
  from: Pair<Measure>;
  to: Pair<Measure>;
  stroke?: Stroke;
}

export interface ImageNode extends BaseNode {
  kind: 'image';
  request: ImageRequest;
  placement: Placement;
  tint?: Hex;
  /** Of an icon. */
  fill?: Fill;
}

export interface DrawNode extends BaseNode {
  kind: 'draw';
  paint: DrawPaint;
  measure?: DrawMeasure;
}

export const RULES = ['single', 'double', 'low', 'dotted', 'dashed', 'wavy', 'error'] as const;

/** A line under, through or over text. */
export interface Rule {
  style: (typeof RULES)[number];
  color?: Hex;
}

export interface RunStyle {
  font: FontStyle;
  fill: Fill;
  lang: string;
  letterSpacing: number;
  /** How far the baseline is raised. */
  rise: number;
  /** A share is of the run's font size. */
  lineHeight: Measure;
  background?: Fill;
  underline?: Rule;
  strikethrough?: Rule;
  overline?: Rule;
  noWrap?: boolean;
  lettering?: Lettering;
  allow?: readonly Code[];
}

/** A stretch of text in one style. An inline element is U+FFFC, with its node. */
export interface Piece {
  text: string;
  style: RunStyle;
  inline?: Node;
  /** The list that it lies in. An item starts with its marker. */
  list?: List;
  isMarker?: boolean;
  /** The text before its lettering changed it. */
  typed?: string;
}

export type Direction = 'auto' | 'ltr' | 'rtl';

/** What one line of text is set along. The centre of an arc with a positive radius is below the letters. */
export type Curve = { type: 'arc'; radius: number } | { type: 'path'; d: string };

export interface TextNode extends BaseNode {
  kind: 'text';
  pieces: Piece[];
  style: RunStyle;
  direction: Direction;
  vertical: boolean;
  /** From 0 to 1 on each axis; unset follows the direction of the writing. */
  align: Pair<number | undefined>;
  justify: boolean;
  balance?: boolean;
  paragraphGap: number;
  flow?: TextFlow;
  maxLines?: number;
  truncate: boolean;
  /** The smallest scale that the text may shrink to; 1 when it keeps its size. */
  minScale: number;
  shrinks: boolean;
  fitGroup?: string;
  /** The scale at which shrinking starts. Its group sets this, between layouts. */
  maxScale?: number;
  outline?: Stroke;
  curve?: Curve;
}

/** A node with its units resolved, its style inherited and its props checked. */
export type Node = ShapeNode | LineNode | ImageNode | DrawNode | TextNode;
