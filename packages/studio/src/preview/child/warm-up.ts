import { fileURLToPath } from 'node:url';
import { Drafter, loadDecks, planDeck } from '@deckle/deck';

/** Draws the starter deck, which loads the compiler, the fonts and the native code before anyone waits for them. */
export async function warmUp(isNeeded: () => boolean): Promise<void> {
  const { decks, baseDir } = await loadDecks(fileURLToPath(new URL('./starter/deck.tsx', import.meta.url)));
  for (const deck of decks) {
    if (isNeeded()) return;
    const plan = await planDeck(deck, { baseDir });
    for (const [index, card] of plan.cards.entries()) {
      if (isNeeded()) return;
      // Of the raster formats, only those besides PNG load the library that decodes pictures.
      await (await new Drafter(plan).drawCard(card)).front.encode(index ? 'png' : 'jpeg', 20, 0);
    }
  }
}
