import { lazy } from '@deckle/core';
import { openForm, type RowForm, type Writability } from '@deckle/data';
import type { Plan } from '@deckle/deck';
import { project } from '../../child/project.ts';

export interface OpenDeck {
  plan: Plan;
  form: RowForm;
  writability(): Promise<Writability>;
}

const opened = new WeakMap<Plan, Promise<OpenDeck>>();

async function open(plan: Plan): Promise<OpenDeck> {
  if (!plan.read?.origin) throw new Error(`The rows of ${plan.deck.name} were not kept.`);
  const form = await openForm(plan.read.origin);
  return { plan, form, writability: lazy(() => form.checkWritable()) };
}

/** A deck with the form of its rows. By its name, which unlike its place lasts from one version to the next. */
export function openDeck(name: string): Promise<OpenDeck> {
  const plan = project.plans.find(({ deck }) => deck.name === name);
  if (!plan) throw new Error(`There is no deck "${name}".`);
  const deck = opened.get(plan) ?? open(plan);
  opened.set(plan, deck);
  return deck;
}
