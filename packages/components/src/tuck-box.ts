import { DeckleError, readFields, readNumber } from '@deckle/core';
import { defineComponent, INHERITED_PROPS, type Length, mm, type Net, type Paint, readLength } from '@deckle/renderer';
import { createElement, type ReactElement, type ReactNode } from 'react';
import { type CardProps, readCardSize } from './card.ts';
import { type BoxProps, SHAPE_PROPS, type ShapeProps } from './props.ts';
import { type PanelName, tuckBoxNet } from './tuck-box-net.ts';

/** What it takes of a box's props. */
const OF_A_BOX = ['id', ...INHERITED_PROPS, 'debug'] as const;

export interface TuckBoxProps extends Pick<BoxProps, (typeof OF_A_BOX)[number]> {
  /** Of the cards: a name, or a width and height. Default: `'poker'`. */
  size?: CardProps['size'];
  /** How many it holds, at 0.305mm each. Default: 54, unless there is a `depth`. */
  cards?: number;
  /** The height of the pile, as for cards in sleeves. Default: that of `cards`. */
  depth?: Length;
  /** Of the whole box, behind its panels. Default: white. */
  fill?: Paint;
  /** Text nearer to a panel's edge than this gets an `outside-safe-area` warning. Default: `'1.5mm'`. */
  safe?: Length;
  /** In the middle of the panel that has the notch for a thumb. Default: none. */
  front?: ReactNode;
  /** Default: none. */
  back?: ReactNode;
  /** On both sides. Its width runs down the box, as on the spine of a book. Default: none. */
  side?: ReactNode;
  /** Upright as seen from the front. Default: none. */
  top?: ReactNode;
  /** Upright as seen from the front. Default: none. */
  bottom?: ReactNode;
}

const FIELDS = [
  ...OF_A_BOX,
  'size',
  'cards',
  'depth',
  'fill',
  'safe',
  'front',
  'back',
  'side',
  'top',
  'bottom',
] as const;
const THICKNESS = mm(0.305);
/** What the box has more than its cards, each way. */
const PLAY = mm(2);
/** No thinner box can be folded. */
const THINNEST = mm(5);
const SMALLEST = mm(15);

/** The lids hang on the back, so what is upright from the front is upside down on the net. */
const TURNS: Record<PanelName, number> = { back: 0, left: 90, front: 0, right: 90, top: 180, bottom: 180 };

const Flat = defineComponent<ShapeProps & { net: Net }>('Net', { kind: 'box', props: [...SHAPE_PROPS, 'net'] });
const Panel = defineComponent<ShapeProps & { safe: number }>('Panel', { kind: 'box', props: [...SHAPE_PROPS, 'safe'] });

function readDepth({ cards, depth }: Pick<TuckBoxProps, 'cards' | 'depth'>): number {
  if (depth == null) return THICKNESS * readNumber(cards ?? 54, 'cards', { min: 1, max: 1000, whole: true });
  if (cards == null) return readLength(depth, 'depth');
  throw new DeckleError('invalid-prop', 'cards and depth both say how deep the box is. Remove one of the two.');
}

/** A box for a deck, laid flat: cut it out, fold it, and glue one flap. */
export function TuckBox(props: TuckBoxProps): ReactElement {
  readFields(props, "A TuckBox's props", FIELDS);
  const { size, cards, depth, fill, safe, front, back, side, top, bottom, ...inherited } = props;
  const [wide, high] = readCardSize(size ?? 'poker');
  if (Math.min(wide, high) < SMALLEST)
    throw new DeckleError('invalid-prop', 'size is under 15mm, too small to fold a box for. Write lengths as "63mm".');
  const { panels, ...flat } = tuckBoxNet(wide + PLAY, high + PLAY, Math.max(THINNEST, readDepth(props) + PLAY));
  const contents = { front, back, left: side, right: side, top, bottom };
  const shared = { halign: 'center', valign: 'middle', clip: true, safe: readLength(safe ?? '1.5mm', 'safe') } as const;
  const children = (Object.keys(TURNS) as PanelName[]).map((id) => {
    const { x, y, width, height } = panels[id];
    // A box turns about its centre.
    const shift = (width - height) / 2;
    const place = TURNS[id] === 90 ? { x: x + shift, y: y - shift, width: height, height: width } : panels[id];
    return createElement(Panel, { key: id, id, rotate: TURNS[id], ...place, ...shared }, contents[id]);
  });
  return createElement(Flat, { ...inherited, ...flat, fill: fill ?? 'white', bleed: true }, children);
}
