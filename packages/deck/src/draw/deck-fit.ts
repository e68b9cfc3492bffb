// One font size for each `fitGroup` of a deck. That takes every card, whichever of them are to be drawn.
import { createGate, eachAtOnce } from '@deckle/core';
import type { FitSize } from '@deckle/renderer';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import { type Committed, commitSide, SIDES, type Side } from './commit-side.ts';
import type { Crew } from './crew.ts';

/** The size of a group, and the first side that needs it. */
export interface DeckFitSize extends FitSize {
  card: PlannedCard;
  side: Side;
}

export interface FitOptions {
  /** Those that will each be drawn once. Their components run once too, though a group needs them early. */
  wanted?: readonly PlannedCard[];
  /** With this, sides are measured one at a time, each through it. It may leave a side out. */
  measureInTurn?(card: PlannedCard, side: Side, measure: () => Promise<unknown>): Promise<unknown>;
  signal?: AbortSignal;
  crew?: Crew;
}

type Measure = (committed: Committed) => Promise<FitSize[]>;

/** Runs the components of a deck's sides. Only when one proves to have a group does it look at the others. */
export class DeckFit {
  readonly #plan: Plan;
  readonly #measure: Measure;
  readonly #options: FitOptions;
  /** What each side that has been started needs for itself. */
  readonly #own = {
    front: new Map<PlannedCard, Promise<FitSize[]>>(),
    back: new Map<PlannedCard, Promise<FitSize[]>>(),
  };
  /** Sides that were started for the sake of a group, and are yet to be drawn. */
  readonly #early = {
    front: new Map<PlannedCard, Promise<Committed>>(),
    back: new Map<PlannedCard, Promise<Committed>>(),
  };
  #survey: Promise<Map<string, DeckFitSize>> | undefined;
  /** Empty until some side has needed them. */
  sizes: DeckFitSize[] = [];

  constructor(plan: Plan, measure: Measure, options: FitOptions) {
    this.#plan = plan;
    this.#measure = measure;
    this.#options = options;
  }

  /** What React makes of a side. Call its `unmount` when that has been used. */
  commit(card: PlannedCard, side: Side): Promise<Committed> {
    const early = this.#early[side].get(card);
    this.#early[side].delete(card);
    return early ?? this.#start(card, side);
  }

  /** The deck's size for each group that a side has. */
  async sizesFor(card: PlannedCard, side: Side): Promise<DeckFitSize[]> {
    this.#survey ??= this.#surveyDeck();
    const [all, own = []] = await Promise.all([this.#survey, this.#own[side].get(card)]);
    // Its draft may have failed, and which groups it has is then not known.
    if (!own.length) return [...all.values()];
    return own.flatMap(({ group }) => all.get(group) ?? []);
  }

  /** Cleans up after the sides that were never drawn, as when a build is stopped. */
  close(): void {
    for (const early of Object.values(this.#early)) {
      for (const committed of early.values()) committed.then(({ unmount }) => unmount()).catch(() => {});
      early.clear();
    }
  }

  #start(card: PlannedCard, side: Side): Promise<Committed> {
    const committed = commitSide(this.#plan, card, side);
    // A side that fails has no say. It fails again when it is drawn, and is reported there.
    if (!this.#own[side].has(card))
      this.#own[side].set(
        card,
        committed.then((made) => (made.hasGroups ? this.#measure(made) : [])).catch(() => []),
      );
    return committed;
  }

  async #measureEarly(card: PlannedCard, side: Side, isWanted: boolean): Promise<void> {
    const started = this.#start(card, side);
    const measured = this.#own[side].get(card);
    // A mounted tree takes much memory, and only a function among its props can still need its effects.
    const ready = started.then(async (committed) => {
      await measured;
      if (!isWanted || !committed.hasFunctions) committed.unmount();
      return committed;
    });
    if (isWanted) this.#early[side].set(card, ready);
    await ready.catch(() => {});
  }

  async #surveyDeck(): Promise<Map<string, DeckFitSize>> {
    const { cards, deck } = this.#plan;
    const { measureInTurn, signal, crew } = this.#options;
    const wanted = new Set(this.#options.wanted);
    const sides = SIDES.filter((side) => deck[side]);
    const measure = (card: PlannedCard, side: Side) =>
      this.#own[side].get(card) ?? this.#measureEarly(card, side, wanted.has(card));
    if (measureInTurn) {
      for (const card of cards)
        for (const side of sides)
          await (this.#own[side].get(card) ?? measureInTurn(card, side, () => measure(card, side)));
    } else {
      const waitForTurn = createGate(signal);
      const measureCard = async (card: PlannedCard, index: number) => {
        await waitForTurn();
        await Promise.all(sides.map((side) => measure(card, side)));
        crew?.noteCard(cards.length - index + wanted.size);
      };
      await eachAtOnce(cards, measureCard, crew?.cardsAtOnce);
    }
    const smallest = new Map<string, DeckFitSize>();
    for (const card of cards)
      for (const side of sides)
        for (const own of (await this.#own[side].get(card)) ?? [])
          if (own.size < (smallest.get(own.group)?.size ?? Infinity)) smallest.set(own.group, { ...own, card, side });
    this.sizes = [...smallest.values()];
    return smallest;
  }
}
