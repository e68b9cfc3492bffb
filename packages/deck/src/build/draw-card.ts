import { DeckleError } from '@deckle/core';
import { type Drawing, type Finding, findingsOf, render } from '@deckle/renderer';
import {
  type ComponentType,
  createElement,
  isValidElement,
  type JSXElementConstructor,
  type ReactElement,
} from 'react';
import type { Plan, PlannedCard } from './plan-deck.ts';
import { watchProps } from './watch-props.ts';

export type Side = 'front' | 'back';

type SideFinding = Finding & { side: Side };

export interface DrawnCard extends PlannedCard {
  front: Drawing;
  back?: Drawing;
  findings: SideFinding[];
}

/** `createElement` would swallow a column called `key`, and `__proto__` too, so the props are set as they are. */
function elementFor(component: JSXElementConstructor<never> | ReactElement, props: object): ReactElement {
  if (isValidElement(component)) return component;
  const bare = Object.getOwnPropertyDescriptors(createElement(component as ComponentType));
  return Object.create(Object.prototype, { ...bare, props: { value: props, enumerable: true } });
}

/** One side of a card, with what was found in it. Undefined for a back that the deck does not have, or that renders nothing. */
export async function drawSide(
  plan: Plan,
  card: PlannedCard,
  side: Side,
): Promise<{ drawing: Drawing; findings: SideFinding[] } | undefined> {
  const component = plan.deck[side];
  if (!component) return undefined;
  const { props, notices } = watchProps(plan, card);
  try {
    const drawing = await render(elementFor(component, props), { baseDir: plan.baseDir, limits: plan.limits });
    return { drawing, findings: [...notices(), ...findingsOf(drawing)].map((finding) => ({ ...finding, side })) };
  } catch (error) {
    if (side === 'back' && error instanceof DeckleError && error.code === 'empty-root' && !error.path) return undefined;
    throw error;
  }
}

export async function drawCard(plan: Plan, card: PlannedCard): Promise<DrawnCard> {
  const [front, back] = [await drawSide(plan, card, 'front'), await drawSide(plan, card, 'back')];
  const findings = [front, back].flatMap((side) => side?.findings ?? []);
  return { ...card, front: front?.drawing as Drawing, back: back?.drawing, findings };
}

/** The sides that a card has. A back's `fileName` ends in `.back`. */
export function sidesOf({ name, front, back }: DrawnCard): { side: Side; drawing: Drawing; fileName: string }[] {
  const sides = [{ side: 'front', drawing: front, fileName: name } as const];
  return back ? [...sides, { side: 'back', drawing: back, fileName: `${name}.back` }] : sides;
}
