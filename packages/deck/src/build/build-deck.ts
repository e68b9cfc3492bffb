import { join } from 'node:path';
import type { Warning } from '@deckle/core';
import { type Deck, listDecks } from '../define-deck.ts';
import { EXPORTERS } from '../export/formats.ts';
import { type BuildOptions, type BuildSettings, readBuildOptions } from './build-options.ts';
import type { DrawnCard } from './draw-card.ts';
import { drawCards } from './draw-cards.ts';
import { OutputFolder } from './output-folder.ts';
import { checkFolders, type Plan, type PlannedCard, planDeck } from './plan-deck.ts';
import {
  type BuildReport,
  emptyReport,
  isRefused,
  mergeReports,
  placeOf,
  sortFindings,
  toBuildError,
} from './report.ts';
import { selectCards, selectDecks } from './select-cards.ts';

async function writeCards(
  plan: Plan,
  cards: PlannedCard[],
  settings: BuildSettings,
  output: OutputFolder,
): Promise<BuildReport> {
  const { dpi, bleed, baseUrl, signal } = settings;
  const warnings: Warning[] = [];
  const warn = (warning: Warning) => void warnings.push(warning);
  const exporters = settings.formats.map((format) => ({
    format,
    ...EXPORTERS[format]({ plan, dpi, bleed, baseUrl, warn, put: (file) => output.put({ ...file, format }) }),
  }));
  // Drawings are kept only for a format that needs the whole deck, so that memory does not grow with the cards.
  const kept: DrawnCard[] | undefined = exporters.some(({ finish }) => finish) ? [] : undefined;
  const report = await drawCards(plan, cards, settings, async (card, index) => {
    for (const exporter of exporters) await exporter.card?.(card);
    if (kept) kept[index] = card;
  });

  const complete = report.ok;
  const finished = new Set<string>();
  for (const { format, finish } of exporters) {
    signal?.throwIfAborted();
    try {
      if (finish && !complete) report.skipped.push({ deck: plan.deck.name, format });
      else {
        if (kept?.length) await finish?.(kept);
        finished.add(format);
      }
    } catch (error) {
      report.errors.push(toBuildError(error, placeOf(plan)));
    }
  }

  // A card that failed, or that `only` left out, still exists, so its files stay. So do those of other formats,
  // which may list or share them.
  const built = new Map(report.cards.map((card) => [card.name, card]));
  const existing = new Set(plan.cards.map(({ name }) => name));
  report.removed = await output.removeStale(
    ({ format, card }) => finished.has(format) && (card === undefined || !existing.has(card) || built.has(card)),
  );
  for (const [path, { card, cached }] of [...output.files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    built.get(card ?? '')?.files.push(path);
    report.files.push(path);
    report.cached += +cached;
  }
  report.warnings.push(...sortFindings(plan, warnings).warnings);
  return { ...report, ok: !report.errors.length && !isRefused(report, settings) };
}

/** Plans each deck, and runs it. Of several decks, one whose data is bad is reported and does not stop the others. */
export async function forEachDeck(
  value: unknown,
  settings: BuildSettings,
  run: (plan: Plan, cards: PlannedCard[]) => Promise<BuildReport>,
): Promise<BuildReport> {
  const all = listDecks(value, 'The deck');
  checkFolders(all);
  const decks = selectDecks(all, settings.only);
  const plans: Plan[] = [];
  const reports: BuildReport[] = [];
  for (const deck of decks) {
    try {
      plans.push(await planDeck(deck, settings));
    } catch (error) {
      if (decks.length === 1) throw error;
      reports.push({ ...emptyReport(), ok: false, errors: [toBuildError(error, { deck: deck.name })] });
    }
  }
  for (const [index, cards] of selectCards(plans, settings.only, reports.length > 0).entries())
    if (cards.length || !settings.only) reports.push(await run(plans[index] as Plan, cards));
  return mergeReports(reports);
}

/**
 * Writes a deck's files. A card that fails does not stop the others: it is in the report's `errors`, and `ok` is false.
 * The promise rejects only if there is nothing to go on with, as when the data cannot be read.
 */
export async function buildDeck(deck: Deck | readonly Deck[], options: BuildOptions = {}): Promise<BuildReport> {
  const settings = readBuildOptions(options);
  return forEachDeck(deck, settings, async (plan, cards) => {
    const output = await OutputFolder.open(join(settings.out, plan.folder), settings.cache, settings.signal);
    try {
      return await writeCards(plan, cards, settings, output);
    } finally {
      await output.close();
    }
  });
}
