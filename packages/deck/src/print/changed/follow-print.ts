// Holds each card of a build against the record, and writes `changed.pdf`.
import type { BuildSettings } from '../../build/build-options.ts';
import type { PlannedCard } from '../../build/plan-deck.ts';
import type { DrawnCard } from '../../draw/drafter.ts';
import type { ExportJob } from '../../export/exporter.ts';
import { putPdf } from '../../export/print-files.ts';
import { createPrintJob } from '../print-job.ts';
import { copiesToPrint, type DeckChanges } from './changes.ts';
import type { PrintLog } from './print-log.ts';

export function followPrint(job: ExportJob, cards: PlannedCard[], log: PrintLog, { changed }: BuildSettings) {
  const { plan, bleed, signal } = job;
  const sheets = changed ? createPrintJob(plan.deck.print, bleed) : undefined;
  return {
    async card(card: DrawnCard, index: number): Promise<void> {
      await log.add(card, index);
      await sheets?.add(card, index);
    },
    /** Writes the sheets, if they were asked for and have a card. */
    async finish(): Promise<DeckChanges | undefined> {
      if (!sheets) return undefined;
      const changes = log.changes();
      if (!changes.print.length) return changes;
      return {
        ...changes,
        file: await putPdf(job, 'changed.pdf', await sheets.impose(signal, copiesToPrint(cards, changes))),
      };
    },
  };
}
