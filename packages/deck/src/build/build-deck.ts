import { join } from 'node:path';
import { forgetInstalledFonts } from '@deckle/renderer';
import { type Deck, listDecks } from '../define-deck.ts';
import { Crew } from '../draw/crew.ts';
import { Drafter } from '../draw/drafter.ts';
import type { ExportJob } from '../export/exporter.ts';
import { EXPORTERS, FORMATS_OF_COPIES } from '../export/formats.ts';
import { BuildPrints } from '../print/changed/build-prints.ts';
import type { PrintLog } from '../print/changed/print-log.ts';
import { checkDeckPieces } from '../print/print-job.ts';
import { type BuildOptions, type BuildSettings, readBuildOptions } from './build-options.ts';
import { drawCards } from './draw-cards.ts';
import { checkLanguages, chooseLanguages } from './languages.ts';
import { type OutputFile, OutputFolder } from './output-folder.ts';
import { checkFolders, type Plan, type PlannedCard, planLanguages } from './plan-deck.ts';
import { type BuildReport, emptyReport, isRefused, mergeReports, type Place, placeOf, toBuildError } from './report.ts';
import { selectCards, selectDecks } from './select-cards.ts';
import { stoppable, unlessStopped, wasGivenUp } from './stop-build.ts';

async function writeCards(
  plan: Plan,
  cards: PlannedCard[],
  settings: BuildSettings,
  output: OutputFolder,
  crew: Crew,
  isLate: () => boolean,
  log: PrintLog | undefined,
): Promise<BuildReport> {
  const { dpi, bleed, baseUrl, signal } = settings;
  const jobFor = (format: string): ExportJob => {
    const put = ({ make, ...file }: Omit<OutputFile, 'format'>) =>
      output.put({ ...file, format, make: signal ? stoppable(make, signal, isLate) : make });
    return { plan, dpi, bleed, baseUrl, signal, put };
  };
  const exporters = settings.formats.map((format) => ({ format, ...EXPORTERS[format](jobFor(format)) }));
  const printing =
    log && (await import('../print/changed/follow-print.ts')).followPrint(jobFor('changed'), cards, log, settings);
  const drafter = new Drafter(plan, {
    earlier: output.sidesBefore,
    records: output.sides,
    crew,
    wanted: cards,
    signal,
  });
  const report = await drawCards(drafter, cards, settings, async (card, index) => {
    for (const exporter of exporters) await exporter.card(card, index);
    await printing?.card(card, index);
  });

  const complete = report.ok;
  const finished = new Set<string>();
  const finishChanged = async () => {
    const changes = await printing?.finish();
    report.changes = changes && [changes];
  };
  const reprint = settings.changed ? [{ format: 'changed', finish: finishChanged }] : [];
  for (const { format, finish } of [...exporters, ...reprint]) {
    signal?.throwIfAborted();
    try {
      if (finish && !complete) report.skipped.push({ ...placeOf(plan), format });
      else {
        if (cards.length) await finish?.();
        finished.add(format);
      }
    } catch (error) {
      signal?.throwIfAborted();
      report.errors.push(toBuildError(error, placeOf(plan)));
    }
  }

  if (isLate()) signal?.throwIfAborted();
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
  return { ...report, ok: !report.errors.length && !isRefused(report, settings) };
}

/**
 * Plans each deck, and runs it. Of several decks, one whose data is bad, or that has too many pieces for a run which
 * `placesCopies`, is reported and does not stop the others.
 */
export async function forEachDeck(
  value: unknown,
  settings: BuildSettings,
  run: (plan: Plan, cards: PlannedCard[], crew: Crew) => Promise<BuildReport>,
  placesCopies = ({ deck }: Plan) => Boolean(deck.print),
): Promise<BuildReport> {
  const all = listDecks(value, 'The deck');
  checkFolders(all);
  checkLanguages(all, settings.lang);
  const decks = selectDecks(all, settings.only);
  const plans: Plan[] = [];
  const reports: BuildReport[] = [];
  const refuse = (place: Place, error: unknown) => {
    settings.signal?.throwIfAborted();
    // Of several languages, the others go on.
    const isAlone = !place.lang || !settings.lang || (settings.lang.length === 1 && settings.lang[0] !== 'all');
    if (decks.length === 1 && isAlone) throw error;
    reports.push({ ...emptyReport(), ok: false, errors: [toBuildError(error, place)] });
  };
  for (const deck of decks) {
    try {
      const languages = chooseLanguages(deck, settings.lang);
      const planIn = await unlessStopped(settings.signal, () => planLanguages(deck, settings), 0);
      for (const lang of languages)
        await unlessStopped(settings.signal, () => planIn(lang), 0).then(
          (plan) => plans.push(plan),
          (error) => refuse({ deck: deck.name, ...(lang && { lang }) }, error),
        );
    } catch (error) {
      refuse({ deck: deck.name }, error);
    }
  }
  const crew = new Crew(settings.cores);
  forgetInstalledFonts();
  try {
    for (const [index, cards] of selectCards(plans, settings.only, reports.length > 0).entries()) {
      const plan = plans[index] as Plan;
      try {
        if (placesCopies(plan)) checkDeckPieces(plan, cards);
      } catch (error) {
        refuse(placeOf(plan), error);
        continue;
      }
      if (cards.length || !settings.only) reports.push(await run(plan, cards, crew));
    }
  } finally {
    crew.dismiss();
  }
  return mergeReports(reports);
}

/**
 * Writes a deck's files. A card that fails does not stop the others: it is in the report's `errors`, and `ok` is false.
 * The promise rejects only if there is nothing to go on with, as when the data cannot be read.
 */
export async function buildDeck(deck: Deck | readonly Deck[], options: BuildOptions = {}): Promise<BuildReport> {
  const settings = readBuildOptions(options);
  const placesCopies = () => settings.changed || settings.formats.some((format) => FORMATS_OF_COPIES.includes(format));
  const prints = new BuildPrints(settings);
  const write = async (plan: Plan, cards: PlannedCard[], crew: Crew) => {
    const { log, error } = await prints.open(plan, cards);
    if (error) return { ...emptyReport(), ok: false, errors: [error] };
    const output = await OutputFolder.open(join(settings.out, plan.folder), settings.cache, settings.signal);
    try {
      return await unlessStopped(settings.signal, (isLate) =>
        writeCards(plan, cards, settings, output, crew, isLate, log),
      );
    } finally {
      // The cards that were left out, or not reached, still exist.
      if (settings.only || settings.signal?.aborted)
        for (const [key, record] of output.sidesBefore) if (!output.sides.has(key)) output.sides.set(key, record);
      await output.close(Boolean(settings.signal && wasGivenUp(settings.signal)));
    }
  };
  return prints.record(await forEachDeck(deck, settings, write, placesCopies));
}
