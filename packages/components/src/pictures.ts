import { optional } from '@deckle/core';
import {
  type Color,
  type DrawMeasure,
  type DrawPaint,
  defineComponent,
  type ImageFit,
  type ImageSource,
  type Length,
  type Paint,
  type Percentage,
  readLength,
  type Spacing,
} from '@deckle/renderer';
import { BOX_PROPS, type BoxProps } from './props.ts';

export interface ImageProps extends BoxProps {
  /** PNG, JPEG, WebP, GIF, AVIF, TIFF or SVG; `parts.svg#id` is one element. A web address is never fetched. Required, unless there is a `fallback`. */
  src: ImageSource | undefined;
  /** How the picture meets a box of another shape. Default: `'contain'`. */
  fit?: ImageFit;
  /** Default: `'center'`. */
  halign?: 'left' | 'center' | 'right';
  /** Default: `'middle'`. */
  valign?: 'top' | 'middle' | 'bottom';
  /**
   * The point of the picture that `cover` keeps nearest to the centre: `['75%', '10%']`, `[75, 10]` or `[0.75, 0.1]`.
   * Default: none, so the alignment decides.
   */
  focus?: readonly [x: Percentage | number, y: Percentage | number];
  /** Nine-slice: borders in the picture's pixels, like `padding`. Corners keep their size and the rest stretches. Default: none. */
  slice?: Spacing;
  /** The art has this much bleed on each side, which lies outside its box. It turns `bleed` on. Default: 0. */
  artBleed?: Length;
  /** Leaves out an empty or flat border. `'even'` takes as much from opposite sides. Default: `false`. */
  trim?: boolean | 'even';
  /** Paints the picture's shape in one colour. Default: none. */
  tint?: Color;
  /** Drawn when `src` is blank or its file does not exist. Default: none, so that is an error. */
  fallback?: ImageSource;
}

export interface IconProps extends BoxProps {
  /** The set and the icon, such as `'game-icons:broadsword'`, from an installed `@iconify-json/*`. Required. */
  name: string;
  /** The height, unless a `width` or a `height` is given. Default: `'1em'`. */
  size?: Length;
  /** A gradient or a picture needs an icon that is a single path, as game-icons are. Default: the inherited `color`. */
  fill?: Paint;
}

export interface DrawProps extends BoxProps {
  /** Paints on a canvas context, in units from the box's top left. It may run more than once. Required. */
  paint: DrawPaint;
  /** Gives the size for `INFER`. Default: 0 by 0. */
  measure?: DrawMeasure;
}

/** A picture. `INFER` is its own size at 300 dpi, or keeps its ratio. */
export const Image = defineComponent<ImageProps>('Image', {
  kind: 'image',
  props: [...BOX_PROPS, 'src', 'fit', 'halign', 'valign', 'focus', 'slice', 'artBleed', 'trim', 'tint', 'fallback'],
  translate: (props) => (props.artBleed ? { ...props, bleed: props.bleed ?? true } : props),
});

/** An icon from an Iconify set, in the inherited `color`. */
export const Icon = defineComponent<IconProps>('Icon', {
  kind: 'image',
  props: [...BOX_PROPS, 'name', 'size', 'fill'],
  translate(props, em) {
    const size = optional(props.size, (value) => readLength(value, 'size', { em })) ?? em;
    return { ...props, icon: props.name, height: props.height ?? (props.width === undefined ? size : undefined) };
  },
});

/** A box that your own function paints. */
export const Draw = defineComponent<DrawProps>('Draw', { kind: 'draw', props: [...BOX_PROPS, 'paint', 'measure'] });
