import { DeckleError, eachAtOnce, nextTurn } from '@deckle/core';
import type { BuildSettings } from './build-options.ts';
import { type DrawnCard, drawCard } from './draw-card.ts';
import type { Plan, PlannedCard } from './plan-deck.ts';
import { registerDeckFonts } from './register-fonts.ts';
import {
  type BuildError,
  type BuildReport,
  emptyReport,
  isRefused,
  placeOf,
  sortFindings,
  toBuildError,
} from './report.ts';

/** A full or read-only disk would fail every later card in the same way. */
const endsBuild = (error: unknown) =>
  error instanceof DeckleError &&
  ['ENOSPC', 'EDQUOT', 'EROFS'].includes((error.cause as NodeJS.ErrnoException | undefined)?.code ?? '');

/** Draws cards and hands each to `use`. A card that fails is reported, and does not stop the others. */
export async function drawCards(
  plan: Plan,
  cards: PlannedCard[],
  settings: BuildSettings,
  use: (card: DrawnCard, index: number) => Promise<void>,
): Promise<BuildReport> {
  const { signal, onProgress } = settings;
  const outcomes = cards.map(() => ({
    found: sortFindings(plan, []),
    error: undefined as BuildError | undefined,
    used: false,
  }));
  // Again, since another deck of the same file may have given one of these names to another font.
  registerDeckFonts(plan.deck, plan.baseDir);
  let done = 0;
  await eachAtOnce(cards, async (card, index) => {
    await nextTurn(signal);
    const outcome = outcomes[index] as (typeof outcomes)[number];
    try {
      const drawn = await drawCard(plan, card);
      outcome.found = sortFindings(plan, drawn.findings, card);
      if (!isRefused(outcome.found, settings)) {
        await use(drawn, index);
        outcome.used = true;
      }
    } catch (error) {
      if (endsBuild(error)) throw error;
      outcome.error = toBuildError(error, placeOf(plan, card));
    }
    onProgress?.({ deck: plan.deck.name, card: card.name, done: ++done, total: cards.length });
  });
  const found = [sortFindings(plan, plan.warnings), ...outcomes.map((outcome) => outcome.found)];
  const [warnings, notices] = [found.flatMap((own) => own.warnings), found.flatMap((own) => own.notices)];
  const errors = outcomes.flatMap(({ error }) => error ?? []);
  return {
    ...emptyReport(),
    ok: !errors.length && !isRefused({ warnings, notices }, settings),
    cards: cards
      .filter((_, index) => outcomes[index]?.used)
      .map(({ name, row, copies }) => ({ deck: plan.deck.name, name, row, copies, files: [] })),
    warnings,
    notices,
    errors,
  };
}
