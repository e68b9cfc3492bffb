import { DeckleError } from '@deckle/core';
import type { BuildSettings } from '../../build/build-options.ts';
import type { Plan, PlannedCard } from '../../build/plan-deck.ts';
import { type BuildError, type BuildReport, type Place, placeOf, toBuildError } from '../../build/report.ts';
import type { PrintLog } from './print-log.ts';

export const loadPrintLog = async () => (await import('./print-log.ts')).PrintLog;

/** What a build adds to its decks' records of prints. One that makes no sheets loads nothing for it. */
export class BuildPrints {
  readonly #settings: BuildSettings;
  /** What it prints. Undefined if it is no print. */
  readonly #file: string | undefined;
  readonly #logs: [Place, PrintLog][] = [];

  constructor(settings: BuildSettings) {
    const { changed, record, formats } = settings;
    this.#settings = settings;
    if (changed) this.#file = 'changed.pdf';
    else if (record && formats.includes('pdf')) this.#file = 'print.pdf';
    else if (record && formats.includes('sheets')) this.#file = 'sheets';
  }

  async open(plan: Plan, cards: PlannedCard[]): Promise<{ log?: PrintLog; error?: BuildError }> {
    const { out, changed, since, signal } = this.#settings;
    // A sheet that is caught empty in the middle of a save must not empty the box.
    if (!this.#file || !cards.length) return {};
    try {
      const log = await (await loadPrintLog()).open(out, plan, since, signal);
      this.#logs.push([placeOf(plan), log]);
      return { log };
    } catch (error) {
      signal?.throwIfAborted();
      // Plain sheets need no record, so one that cannot be understood is only left as it is.
      if (!changed && error instanceof DeckleError && error.code === 'print') return {};
      return { error: toBuildError(error, placeOf(plan)) };
    }
  }

  /** Only if every deck was built: a build that failed will be run again, and must then give the same sheets. */
  async record(report: BuildReport): Promise<BuildReport> {
    const { record, signal } = this.#settings;
    if (!report.ok || !record || !this.#file) return report;
    signal?.throwIfAborted();
    const errors: BuildError[] = [];
    for (const [place, log] of this.#logs)
      await log.record(this.#file, signal).catch((error) => errors.push(toBuildError(error, place)));
    return { ...report, ok: !errors.length, errors };
  }
}
