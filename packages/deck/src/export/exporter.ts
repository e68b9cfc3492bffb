import type { Warning } from '@deckle/core';
import type { DrawnCard } from '../build/draw-card.ts';
import type { OutputFile } from '../build/output-folder.ts';
import type { Plan } from '../build/plan-deck.ts';

/** What a format gets from the build. */
export interface ExportJob {
  plan: Plan;
  /** Undefined unless the user gave one. */
  dpi?: number;
  /** In units. Undefined unless the user gave one. */
  bleed?: number;
  /** Where the user will put the pictures of a tabletop deck. */
  baseUrl?: URL;
  /** Writes a file under the deck's folder, unless its key shows it to be up to date. Gives its absolute path. */
  put(file: Omit<OutputFile, 'format'>): Promise<string>;
  warn(warning: Warning): void;
}

export interface Exporter {
  /** Runs for each card as it is drawn, several at once. A throw fails that card. */
  card?(card: DrawnCard): Promise<void>;
  /** Runs last, with the cards in order, and only if none failed: a deck that lacks a card must not look complete. */
  finish?(cards: DrawnCard[]): Promise<void>;
}

/** A throw stops the build before anything is drawn. */
export type CreateExporter = (job: ExportJob) => Exporter;
