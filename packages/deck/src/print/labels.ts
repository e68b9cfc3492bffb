import { type TextProps, TextUniform } from '@deckle/components';
import {
  type Item,
  measureText,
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

const NUMBER_FONT = { size: '6.5pt' } as const;

const withText = (items: Item[], text: string): Item[] =>
  items.map((item) =>
    item.type === 'group'
      ? { ...item, items: withText(item.items, text) }
      : item.type === 'text'
        ? { ...item, text }
        : item,
  );

const countRuns = (items: Item[]): number =>
  items.reduce((count, item) => count + (item.type === 'group' ? countRuns(item.items) : +(item.type === 'text')), 0);

/** Gives a function that sets the labels of pages. There may be thousands, so one of the same width serves as a pattern. */
export function createNumberSetter(): (text: string) => Promise<Scene> {
  const patterns = new Map<number, Scene>();
  return async (text) => {
    const { width } = measureText(text, { font: NUMBER_FONT });
    const pattern = patterns.get(width);
    if (pattern) return { ...pattern, items: withText(pattern.items, text) };
    const label = await setLabel(text, { font: NUMBER_FONT });
    if (countRuns(label.items) === 1) patterns.set(width, label);
    return label;
  };
}

/** Most printers reach this near to the paper's edge. */
const PRINTABLE = mm(5);
/** The number starts this far along from the cards' corner, and so between two ticks. */
const PAST_CORNER = mm(6);

/** Puts a page's number in the bottom margin, or up the left one if only that is wide enough to be printed. */
export function numberPage(label: Scene, [width, height]: Pair, cards: Rect[]): Item {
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
