import {
  type ChildNode,
  commit,
  type Finding,
  hasFitGroup,
  type PackedTree,
  packTree,
  recordPaint,
  wrapPaints,
} from '@deckle/renderer';
import {
  type ComponentType,
  createElement,
  isValidElement,
  type JSXElementConstructor,
  type ReactElement,
} from 'react';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import type { CardInfo } from '../card-context.ts';
import { contextOf } from '../define-deck.ts';
import { watchProps } from './watch-props.ts';

export const SIDES = ['front', 'back'] as const;

export type Side = (typeof SIDES)[number];

/** What a side's components made. */
export interface Committed {
  /** The elements themselves, where they cannot be packed. */
  tree: PackedTree | ChildNode[];
  /** Tells it from the other sides of its deck. */
  owner: string;
  hasGroups: boolean;
  hasFunctions: boolean;
  notices(): Finding[];
  /** Cleans up its effects, once. */
  unmount(): void;
}

/** `createElement` would swallow a column called `key`, and `__proto__` too, so the props are set as they are. */
function elementFor(component: JSXElementConstructor<never> | ReactElement, props: object): ReactElement {
  if (isValidElement(component)) return component;
  const bare = Object.getOwnPropertyDescriptors(createElement(component as ComponentType));
  return Object.create(Object.prototype, { ...bare, props: { value: props, enumerable: true } });
}

/** Runs the components of a side that the deck has. Sides start in the order of the calls. */
export async function commitSide(plan: Plan, card: PlannedCard, side: Side, packs = true): Promise<Committed> {
  const { deck, cards, lang, limits } = plan;
  const { name, row, index } = card;
  const value: CardInfo = { deck: deck.name, name, row, index, total: cards.length, side, lang };
  const { props, notices } = watchProps(plan, card);
  const element = createElement(contextOf(deck), { value }, elementFor(deck[side] as ReactElement, props));
  const { elements, unmount } = await commit(element, limits);
  try {
    wrapPaints(elements, recordPaint);
    const tree = packs ? packTree(elements) : undefined;
    const hasFunctions = tree?.held.some((held) => typeof held === 'function') ?? true;
    const owner = `${name} ${side}`;
    return { tree: tree ?? elements, owner, hasGroups: hasFitGroup(elements), hasFunctions, notices, unmount };
  } catch (error) {
    unmount();
    throw error;
  }
}
