import { notify } from '../../ui/store.ts';
import type { Item } from './items.ts';
import { heldIn, slotOf } from './pictures.ts';
import { state } from './state.ts';

/** That of a poker card, and nearly of A4. */
const USUAL_RATIO = 1.4;

/** The height over the width of each deck's tiles. Sizes are known only from pictures, so the first one seen decides. */
export class DeckRatios {
  readonly #known = new Map<string | undefined, { version: number; ratio: number }>();
  revision = 0;

  of(deck: number): number {
    return this.#known.get(state.catalog.decks[deck]?.name)?.ratio ?? USUAL_RATIO;
  }

  /** Whether the item has the first picture of its deck in this version. */
  isTelling(item: Item): boolean {
    const { version, decks } = state.catalog;
    const held = heldIn(slotOf(item, false));
    return (
      held?.version === version && !!held.picture?.width && this.#known.get(decks[item.deck]?.name)?.version !== version
    );
  }

  learn(item: Item): void {
    const { version, decks } = state.catalog;
    const picture = heldIn(slotOf(item, false))?.picture;
    if (!picture) return;
    const ratio = Math.min(3, Math.max(0.25, picture.height / picture.width));
    if (ratio !== this.of(item.deck)) this.revision++;
    this.#known.set(decks[item.deck]?.name, { version, ratio });
    notify();
  }
}
