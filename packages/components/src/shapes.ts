import { invalid, optional } from '@deckle/core';
import {
  defineComponent,
  INFER,
  type Length,
  type Pair,
  type Percentage,
  pathOutline,
  polygonOutline,
  readLength,
  roundedOutline,
  starOutline,
} from '@deckle/renderer';
import {
  BOX_PROPS,
  type BoxProps,
  CONTAINER_PROPS,
  type ContainerProps,
  SHAPE_PROPS,
  type ShapeProps,
  STROKE_PROPS,
  type StrokeProps,
} from './props.ts';

type Radius = Length | Percentage;

/** One radius, a list clockwise from the top left, or named corners. A percentage is of the shorter side. */
export type Corners =
  Radius | readonly Radius[] | { topLeft?: Radius; topRight?: Radius; bottomRight?: Radius; bottomLeft?: Radius };

export interface RoundedRectangleProps extends ShapeProps {
  /** Default: 10. */
  radius?: Corners;
}

export interface CircleProps extends ShapeProps {
  /** Sets the size, unless a `width` or a `height` does. Default: it hugs its content. */
  radius?: Length;
}

export interface EllipseProps extends ShapeProps {
  /** One radius, or one for each axis. A `width` or a `height` overrides it. Default: it hugs its content. */
  radius?: Length | readonly [x: Length, y: Length];
}

export interface RegularPolygonProps extends ShapeProps {
  /** From the centre to a corner. Sets the size, unless a `width` or a `height` does. Default: it hugs its content. */
  radius?: Length;
  /** Default: 6. */
  sides?: number;
  /** 0 has a flat bottom, and 1 a corner there. Default: 0. */
  rotation?: number;
}

export interface StarProps extends ShapeProps {
  /** From the centre to a point. Sets the size, unless a `width` or a `height` does. Default: it hugs its content. */
  radius?: Length;
  /** Default: 5. */
  points?: number;
  /** From the centre to a notch: a percentage of the radius, or a length if there is a `radius`. Default: `'50%'`. */
  innerRadius?: Length | Percentage;
}

export interface PathProps extends ShapeProps {
  /** SVG path data. Required. */
  d: string;
  /** The part of the path's plane that is scaled into the box. Default: none, so the path is in units. */
  viewBox?: string | readonly [x: number, y: number, width: number, height: number];
  /** Whether the view box keeps its ratio or is stretched. Default: `'contain'`. */
  fit?: 'contain' | 'fill';
  /** Default: `'nonzero'`. */
  fillRule?: 'nonzero' | 'evenodd';
}

export interface LineProps extends Omit<BoxProps, (typeof SIZING)[number]>, StrokeProps {
  /** From the parent's left outer edge. Default: 0. */
  x1?: Length | Percentage;
  /** From the parent's top outer edge. Default: 0. */
  y1?: Length | Percentage;
  /** From the parent's left outer edge. Default: 0. */
  x2?: Length | Percentage;
  /** From the parent's top outer edge. Default: 0. */
  y2?: Length | Percentage;
}

type Unchecked<P> = { readonly [K in keyof P]?: unknown };

const painted = (props: Unchecked<ShapeProps>) => ({
  ...props,
  fill: props.fill ?? 'white',
  stroke: props.stroke ?? 'black',
});

/** Sizes a shape that has proportions of its own: `unit` is its size at a radius of 1. */
function proportioned(props: Unchecked<CircleProps>, unit: Pair, em: number) {
  const radius = optional(props.radius, (value) => readLength(value, 'radius', { em }));
  const isSized = [props.width, props.height].some((size) => (size ?? INFER) !== INFER);
  const size = radius !== undefined && !isSized && { width: radius * unit[0], height: radius * unit[1] };
  return { ...painted(props), aspectRatio: props.aspectRatio ?? unit[0] / unit[1], ...size };
}

/** A box that lays out its children and paints nothing. */
export const Container = defineComponent<ContainerProps>('Container', { kind: 'box', props: CONTAINER_PROPS });

/** A container with a fill and a stroke. */
export const Rectangle = defineComponent<ShapeProps>('Rectangle', {
  kind: 'box',
  props: SHAPE_PROPS,
  translate: painted,
});

/** A rectangle with round corners. */
export const RoundedRectangle = defineComponent<RoundedRectangleProps>('RoundedRectangle', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'radius'],
  translate: (props, em) => ({ ...painted(props), outline: roundedOutline(props.radius ?? 10, em) }),
});

/** The largest circle that its box holds. Its children are laid out in that box. */
export const Circle = defineComponent<CircleProps>('Circle', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'radius'],
  translate: (props, em) => ({ ...proportioned(props, [2, 2], em), outline: { type: 'circle' } }),
});

/** An ellipse that fills its box. */
export const Ellipse = defineComponent<EllipseProps>('Ellipse', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'radius'],
  translate(props, em) {
    const radii = optional(props.radius, (value) =>
      [value].flat().map((radius) => 2 * readLength(radius, 'radius', { em })),
    );
    if (radii && (radii.length < 1 || radii.length > 2))
      throw invalid('radius', props.radius, 'a length, or a pair [x, y]');
    return {
      ...painted(props),
      width: props.width ?? radii?.[0],
      height: props.height ?? radii?.at(-1),
      outline: { type: 'ellipse' },
    };
  },
});

/** A polygon with equal sides. Its box is the bounds of its corners. */
export const RegularPolygon = defineComponent<RegularPolygonProps>('RegularPolygon', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'radius', 'sides', 'rotation'],
  translate(props, em) {
    const { outline, size } = polygonOutline(props.sides ?? 6, props.rotation ?? 0);
    return { ...proportioned(props, size, em), outline };
  },
});

/** A star with a point at the top. Its box is the bounds of its corners. */
export const Star = defineComponent<StarProps>('Star', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'radius', 'points', 'innerRadius'],
  translate(props, em) {
    const { outline, size } = starOutline(props, em);
    return { ...proportioned(props, size, em), outline };
  },
});

/** Any shape, from SVG path data. */
export const Path = defineComponent<PathProps>('Path', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'd', 'viewBox', 'fit', 'fillRule'],
  translate: (props) => ({ ...painted(props), outline: pathOutline(props) }),
});

/** A line's ends give its size, so it has none of these. */
const SIZING = ['width', 'height', 'minWidth', 'maxWidth', 'minHeight', 'maxHeight', 'aspectRatio'] as const;

/** A straight line, out of the flow. */
export const Line = defineComponent<LineProps>('Line', {
  kind: 'line',
  props: [
    ...BOX_PROPS.filter((name): name is keyof LineProps & typeof name => !SIZING.some((size) => size === name)),
    ...STROKE_PROPS,
    'x1',
    'y1',
    'x2',
    'y2',
  ],
});
