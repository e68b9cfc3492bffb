import { encodeScene, sceneOf } from '@deckle/renderer';
import type { Deck } from '../define-deck.ts';
import { imposeDeck } from '../print/impose-deck.ts';
import { fitBack, pieceOf } from '../print/pieces.ts';
import { forEachDeck } from './build-deck.ts';
import { type BuildOptions, readBuildOptions } from './build-options.ts';
import { type DrawnCard, sidesOf } from './draw-card.ts';
import { drawCards } from './draw-cards.ts';
import { type BuildReport, isRefused, placeOf, toBuildError } from './report.ts';

/** Small, since it is only to meet what fails in painting: damaged pixels, or a `Draw` that throws. */
const TRIAL_DPI = 20;

/** Draws every card and writes nothing. A deck with `print` options is laid on paper too. A warning fails it. */
export async function checkDeck(deck: Deck | readonly Deck[], options: BuildOptions = {}): Promise<BuildReport> {
  const settings = readBuildOptions(options);
  return forEachDeck(deck, settings, async (plan, cards) => {
    const toPrint: DrawnCard[] = [];
    const report = await drawCards(plan, cards, settings, async (card, index) => {
      for (const { drawing } of sidesOf(card))
        await encodeScene(sceneOf(drawing), 'raw', { dpi: TRIAL_DPI, limits: plan.limits });
      if (card.back) fitBack(pieceOf(card), card.back);
      if (plan.deck.print) toPrint[index] = card;
    });
    if (report.ok && toPrint.length)
      await imposeDeck(plan, toPrint).catch((error) => report.errors.push(toBuildError(error, placeOf(plan))));
    return { ...report, ok: !report.errors.length && !isRefused(report, { ...settings, strict: true }) };
  });
}
