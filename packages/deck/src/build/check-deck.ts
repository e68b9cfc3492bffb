import { isAutomatic } from '../auto/is-automatic.ts';
import type { Deck } from '../define-deck.ts';
import { Drafter } from '../draw/drafter.ts';
import { pressOf } from '../export/press-files.ts';
import { fitBack, pieceOf } from '../print/pieces.ts';
import { createPrintJob } from '../print/print-job.ts';
import { forEachDeck } from './build-deck.ts';
import { type BuildOptions, readBuildOptions } from './build-options.ts';
import { drawCards } from './draw-cards.ts';
import { createPreflight } from './preflight.ts';
import { type BuildReport, isRefused, placeOf, toBuildError } from './report.ts';

/**
 * Draws every card and writes nothing. A deck with `print` options is laid on paper too, and one with `press` is
 * preflighted. A warning fails it.
 */
export async function checkDeck(deck: Deck | readonly Deck[], options: BuildOptions = {}): Promise<BuildReport> {
  const settings = readBuildOptions(options);
  return forEachDeck(deck, settings, async (plan, cards, crew) => {
    const job = plan.deck.print && createPrintJob(plan.deck.print);
    const report = await drawCards(
      new Drafter(plan, { crew, wanted: cards, signal: settings.signal }),
      cards,
      settings,
      async (card, index) => {
        await card.front.tryPainting();
        await card.back?.tryPainting();
        if (card.back) fitBack(pieceOf(card), card.back);
        await job?.add(card, index);
      },
      // A bare spreadsheet has no place to mend or to allow what would be found.
      plan.deck.press && !isAutomatic(plan.deck)
        ? createPreflight(pressOf({ plan, bleed: settings.bleed }))
        : undefined,
    );
    if (report.ok && cards.length)
      await job?.impose().catch((error) => report.errors.push(toBuildError(error, placeOf(plan))));
    return { ...report, ok: !report.errors.length && !isRefused(report, { ...settings, strict: true }) };
  });
}
