import { invalid, readBoolean, readKeyword } from '@deckle/core';
import { defineComponent, type Length, type Pair, readLength, roundedOutline } from '@deckle/renderer';
import { SHAPE_PROPS, type ShapeProps } from './props.ts';
import type { Corners } from './shapes.ts';

/** Trim sizes, upright. */
const CARD_SIZES = {
  poker: ['63.5mm', '88.9mm'],
  standard: ['63mm', '88mm'],
  bridge: ['57.15mm', '88.9mm'],
  tarot: ['69.85mm', '120.65mm'],
  mini: ['44.45mm', '63.5mm'],
  square: ['88.9mm', '88.9mm'],
  'small-square': ['63.5mm', '63.5mm'],
  'us-game': ['56mm', '87mm'],
  euro: ['59mm', '92mm'],
  'mini-american': ['41mm', '63mm'],
  japanese: ['59mm', '86mm'],
  jumbo: ['88.9mm', '139.7mm'],
  domino: ['44.45mm', '88.9mm'],
} as const;

export type CardSize = keyof typeof CARD_SIZES;

export interface CardProps extends ShapeProps {
  /** The size after cutting: a name, or a width and height. Default: `'poker'`. */
  size?: CardSize | readonly [width: Length, height: Length];
  /** Turns the size so that its longer side runs across. Default: `false`. */
  landscape?: boolean;
  /** Of the corners, which turn square when the card is written with bleed. Default: `'3mm'`. */
  radius?: Corners;
  /** Text nearer to the edge than this gets an `outside-safe-area` warning. Default: `'3mm'`. */
  safe?: Length;
}

/** A named size, or a pair of lengths, in units. */
export function readCardSize(size: unknown, em?: number): Pair {
  const sides = Array.isArray(size) ? size : readKeyword<readonly string[]>(size, 'size', CARD_SIZES);
  if (sides.length !== 2) throw invalid('size', size, "a size's name, or [width, height]");
  return [readLength(sides[0], "size's width", { em }), readLength(sides[1], "size's height", { em })];
}

/** A piece that is printed and cut out. Its box is its trim. */
export const Card = defineComponent<CardProps>('Card', {
  kind: 'box',
  props: [...SHAPE_PROPS, 'size', 'landscape', 'radius', 'safe'],
  translate(props, em) {
    const size = readCardSize(props.size ?? 'poker', em);
    const [width, height] = readBoolean(props.landscape ?? false, 'landscape') ? size.sort((a, b) => b - a) : size;
    return {
      ...props,
      width: props.width ?? width,
      height: props.height ?? height,
      fill: props.fill ?? 'white',
      clip: props.clip ?? true,
      bleed: props.bleed ?? true,
      outline: roundedOutline(props.radius ?? '3mm', em),
      safe: readLength(props.safe ?? '3mm', 'safe', { em }),
    };
  },
});
