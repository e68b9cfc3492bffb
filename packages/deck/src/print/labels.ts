import { type TextProps, TextUniform } from '@deckle/components';
import {
  type Item,
  mm,
  multiply,
  type Pair,
  placeScene,
  type Rect,
  rectPath,
  render,
  type Scene,
  sceneOf,
  translation,
} from '@deckle/renderer';
import { createElement } from 'react';
import { EPSILON, sizeOf, turnLeft } from './measures.ts';

export async function setLabel(text: string, props: TextProps = {}): Promise<Scene> {
  return sceneOf(await render(createElement(TextUniform, props, text)));
}

/** Most printers reach this near to the paper's edge. */
const PRINTABLE = mm(5);
/** The number starts this far along from the cards' corner, and so between two ticks. */
const PAST_CORNER = mm(6);

/** Sets a page's number in the bottom margin, or up the left one if only that is wide enough to be printed. */
export async function numberPage(text: string, [width, height]: Pair, cards: Rect[]): Promise<Item> {
  const label = await setLabel(text, { font: { size: '6.5pt' } });
  const below = cards.reduce((room, card) => Math.min(room, height - card.y - card.height), height);
  const beside = cards.reduce((room, card) => Math.min(room, card.x), width);
  const inset = (room: number) => Math.max(0, Math.min(PRINTABLE, room - label.height));
  const start = (room: number, side: number) => Math.min(room + PAST_CORNER, (side - label.width) / 2);
  const matrix =
    inset(below) + EPSILON >= inset(beside)
      ? translation(start(beside, width), height - inset(below) - label.height)
      : multiply(translation(inset(beside), height - start(below, height) - label.width), turnLeft(sizeOf(label)));
  // On white, since an overspill may reach this far.
  const paper: Item = { type: 'fill', d: rectPath({ ...label, x: 0, y: 0 }), ink: '#ffffff' };
  return placeScene({ ...label, items: [paper, ...label.items] }, matrix);
}
