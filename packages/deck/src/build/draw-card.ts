import { DeckleError } from '@deckle/core';
import { type Drawing, render } from '@deckle/renderer';
import {
  type ComponentType,
  createElement,
  isValidElement,
  type JSXElementConstructor,
  type ReactElement,
} from 'react';
import type { Plan, PlannedCard } from './plan-deck.ts';

export type Side = 'front' | 'back';

export interface DrawnCard extends PlannedCard {
  front: Drawing;
  back?: Drawing;
}

/** `createElement` would swallow a column called `key`, and `__proto__` too, so the row becomes the props as it is. */
function elementFor(component: JSXElementConstructor<never> | ReactElement, { values }: PlannedCard): ReactElement {
  if (isValidElement(component)) return component;
  const bare = Object.getOwnPropertyDescriptors(createElement(component as ComponentType));
  return Object.create(Object.prototype, { ...bare, props: { value: { ...values }, enumerable: true } });
}

/** One side of a card. Undefined for a back that the deck does not have, or that renders nothing. */
export async function drawSide(plan: Plan, card: PlannedCard, side: Side, debug = false): Promise<Drawing | undefined> {
  const component = plan.deck[side];
  if (!component) return undefined;
  try {
    return await render(elementFor(component, card), { baseDir: plan.baseDir, limits: plan.limits, debug });
  } catch (error) {
    if (side === 'back' && error instanceof DeckleError && error.code === 'empty-root' && !error.path) return undefined;
    throw error;
  }
}

export async function drawCard(plan: Plan, card: PlannedCard): Promise<DrawnCard> {
  const front = (await drawSide(plan, card, 'front')) as Drawing;
  return { ...card, front, back: await drawSide(plan, card, 'back') };
}

/** The sides that a card has. A back's `fileName` ends in `.back`. */
export function sidesOf({ name, front, back }: DrawnCard): { side: Side; drawing: Drawing; fileName: string }[] {
  const sides = [{ side: 'front', drawing: front, fileName: name } as const];
  return back ? [...sides, { side: 'back', drawing: back, fileName: `${name}.back` }] : sides;
}
