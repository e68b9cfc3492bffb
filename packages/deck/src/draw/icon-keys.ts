// The keys that a deck's texts turn into icons. Only its components know them, so they are run to find out.
import { TextMarkup } from '@deckle/components';
import { isRecord } from '@deckle/core';
import type { ChildNode } from '@deckle/renderer';
import { createElement, type ReactNode } from 'react';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import { commitSide, SIDES } from './commit-side.ts';
import { Drafter } from './drafter.ts';

/** Cards that are looked at, spread over the deck, since a template may differ by kind. */
const SAMPLE = 12;
const MOST_DRAWN = 100;

function gather(nodes: ChildNode[], icons: Map<string, ReactNode>): void {
  for (const node of nodes) {
    if (!('props' in node)) continue;
    for (const [key, icon] of Object.entries(isRecord(node.props.icons) ? node.props.icons : {}))
      if (key && !icons.has(key)) icons.set(key, icon as ReactNode);
    gather(node.children, icons);
  }
}

async function drawIcon(plan: Plan, card: PlannedCard, key: string, icon: ReactNode): Promise<Uint8Array | undefined> {
  const front = createElement(TextMarkup, { icons: { [key]: icon }, font: { size: '12pt' } }, key);
  const drawn = await new Drafter({ ...plan, deck: { ...plan.deck, front: () => front } }).drawSide(card, 'front');
  return drawn?.side.encode('png', 300, 0).finally(drawn.release);
}

/** Runs one side's components, or draws one icon, when the caller has time for it. */
type InTurn = <T>(work: () => Promise<T>) => Promise<T>;

/** Each with a PNG, unless it cannot be drawn by itself. */
export async function listIconKeys(plan: Plan, inTurn: InTurn): Promise<{ key: string; png?: Uint8Array }[]> {
  const step = Math.ceil(plan.cards.length / SAMPLE);
  const sample = plan.cards.filter((_, index) => index % step === 0);
  const icons = new Map<string, ReactNode>();
  for (const card of sample)
    for (const side of SIDES.filter((side) => plan.deck[side]))
      await inTurn(async () => {
        // A side that fails is reported where it is drawn.
        const committed = await commitSide(plan, card, side, false).catch(() => undefined);
        gather((committed?.tree ?? []) as ChildNode[], icons);
        committed?.unmount();
      });
  const listed = [];
  for (const [key, icon] of icons) {
    const card: PlannedCard | undefined = listed.length < MOST_DRAWN ? sample[0] : undefined;
    listed.push({ key, png: card && (await inTurn(() => drawIcon(plan, card, key, icon)).catch(() => undefined)) });
  }
  return listed;
}
