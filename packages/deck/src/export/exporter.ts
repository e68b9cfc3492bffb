import type { OutputFile } from '../build/output-folder.ts';
import type { Plan } from '../build/plan-deck.ts';
import type { SidedCard } from '../card-side.ts';

/** What a format gets from the build. */
export interface ExportJob {
  plan: Plan;
  /** Undefined unless the user gave one. */
  dpi?: number;
  /** In units. Undefined unless the user gave one. */
  bleed?: number;
  /** Where the user will put the pictures of a tabletop deck. */
  baseUrl?: URL;
  signal?: AbortSignal;
  /** Writes a file under the deck's folder, unless its key shows it to be up to date. Gives its absolute path. */
  put(file: Omit<OutputFile, 'format'>): Promise<string>;
}

export interface Exporter {
  /** Runs for each card as it is drawn, several at once. It keeps what `finish` needs, but no side. A throw fails that card. */
  card(card: SidedCard, index: number): Promise<void>;
  /** Runs last, and only if there are cards and none failed: a deck that lacks a card must not look complete. */
  finish?(): Promise<void>;
}

/** A throw stops the build before anything is drawn. */
export type CreateExporter = (job: ExportJob) => Exporter;
