import { createGate, DeckleError, eachAtOnce } from '@deckle/core';
import type { Drafter, DrawnCard } from '../draw/drafter.ts';
import type { BuildSettings } from './build-options.ts';
import type { PlannedCard } from './plan-deck.ts';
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
  drafter: Drafter,
  cards: PlannedCard[],
  settings: BuildSettings,
  use: (card: DrawnCard, index: number) => Promise<void>,
  findMore?: (card: DrawnCard) => Promise<DrawnCard['findings']>,
): Promise<BuildReport> {
  const { plan, crew } = drafter;
  const { signal, onProgress } = settings;
  const outcomes = cards.map(() => ({
    found: sortFindings(plan, []),
    error: undefined as BuildError | undefined,
    used: false,
  }));
  drafter.registerFonts();
  const waitForTurn = createGate(signal);
  let done = 0;
  async function draw(card: PlannedCard, index: number): Promise<void> {
    await waitForTurn();
    const outcome = outcomes[index] as (typeof outcomes)[number];
    let drawn: DrawnCard | undefined;
    try {
      drawn = await drafter.drawCard(card);
      outcome.found = sortFindings(plan, drawn.findings, card);
      if (findMore) outcome.found = sortFindings(plan, [...drawn.findings, ...(await findMore(drawn))], card);
      if (!isRefused(outcome.found, settings)) {
        await use(drawn, index);
        outcome.used = true;
      }
    } catch (error) {
      if (endsBuild(error)) throw error;
      outcome.error = toBuildError(error, placeOf(plan, card));
    } finally {
      drawn?.release();
    }
    crew?.noteCard(cards.length - ++done);
    onProgress?.({ ...placeOf(plan), card: card.name, done, total: cards.length });
  }
  await eachAtOnce(cards, draw, crew?.cardsAtOnce).finally(() => drafter.close());
  const found = [sortFindings(plan, plan.warnings), ...outcomes.map((outcome) => outcome.found)];
  const [warnings, notices] = [found.flatMap((own) => own.warnings), found.flatMap((own) => own.notices)];
  const errors = outcomes.flatMap(({ error }) => error ?? []);
  return {
    ...emptyReport(),
    ok: !errors.length && !isRefused({ warnings, notices }, settings),
    cards: cards
      .filter((_, index) => outcomes[index]?.used)
      .map(({ name, row, copies }) => ({ ...placeOf(plan), name, row, copies, files: [] })),
    fitGroups: drafter.fitSizes.map(({ group, size, isShrunk, card, side }) => ({
      ...placeOf(plan),
      name: group,
      fontSize: size,
      shrunk: isShrunk,
      card: card.name,
      row: card.row,
      side,
    })),
    warnings,
    notices,
    errors,
  };
}
