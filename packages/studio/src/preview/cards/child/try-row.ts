import { messageOf } from '@deckle/core';
import { draftCards, type PlannedCard } from '@deckle/deck';
import type { Fault, Texts } from '../protocol.ts';
import type { OpenDeck } from './open-deck.ts';

type Tried = { cards: Pick<PlannedCard, 'values' | 'cells'>[]; faults: Fault[] };

/** The cards that a row would give with other texts, or why the deck would then not load. */
export async function tryRow({ plan, form }: OpenDeck, number: number, texts: Texts, lang = plan.lang): Promise<Tried> {
  const { row, faults } = await form.tryRow(number, texts, lang);
  try {
    return { cards: row ? await draftCards(plan, row) : [], faults };
  } catch (error) {
    const message = messageOf(error);
    const { copies } = plan.deck;
    const isNamed = (name: string) => name.toLowerCase() === String(copies).toLowerCase();
    const column = message.includes('copies')
      ? form.columns.find(({ key, header }) => isNamed(key) || isNamed(header))
      : undefined;
    return { cards: [], faults: [{ column: column?.key, message: message.replace(/ Mend these:.*/s, '') }] };
  }
}

/** A row is written only if it will do in every language. */
export async function findFaults(deck: OpenDeck, number: number, texts: Texts, changed: string[]): Promise<Fault[]> {
  for (const [place, lang] of (deck.plan.deck.languages ?? [undefined]).entries()) {
    const { faults } = await tryRow(deck, number, texts, lang);
    // The reader names the column that a translation stands in for.
    const blame = (fault: Fault) =>
      place && fault.column && !changed.includes(fault.column) ? { ...fault, column: changed.at(-1) } : fault;
    if (faults.length) return faults.map(blame);
  }
  return [];
}
