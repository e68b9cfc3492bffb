import { DeckleError, messageOf, type SourceLocation, sourceOfThrow, type Warning } from '@deckle/core';
import { inspectNodes } from '@deckle/renderer';
import { type DrawnCard, sidesOf } from './draw-card.ts';
import type { Plan, PlannedCard } from './plan-deck.ts';

/** Where in a build something happened. `card` and `row` are absent when it is about a whole deck. */
export interface Place {
  deck: string;
  /** The card's file name. */
  card?: string;
  /** As the spreadsheet shows it. */
  row?: number;
  /** The JSX at fault, when the command line loaded it. */
  source?: SourceLocation;
}

export interface BuildWarning extends Warning, Place {
  side?: 'front' | 'back';
}

export interface BuildError extends Place {
  /** A `DeckleError`'s code, or `'exception'` for what your own code threw. */
  code: string;
  message: string;
  path: string;
  /** What was thrown, with its stack. It is left out of JSON. */
  error: unknown;
}

export interface BuiltCard {
  deck: string;
  /** The card's file name. */
  name: string;
  row: number;
  copies: number;
  /** Absolute paths of this card's own files. */
  files: string[];
}

export interface BuildReport {
  /** False if anything failed, or if `strict` met a warning. */
  ok: boolean;
  /** The cards that were built, in the order of their rows. */
  cards: BuiltCard[];
  /** Absolute paths of all that the build made, or found up to date. */
  files: string[];
  /** How many of `files` were up to date. */
  cached: number;
  /** Files of cards that no longer exist. */
  removed: string[];
  /** Formats of the whole deck that were not written, since they would lack a card. */
  skipped: { deck: string; format: string }[];
  warnings: BuildWarning[];
  errors: BuildError[];
}

export const emptyReport = (): BuildReport => ({
  ok: true,
  cards: [],
  files: [],
  cached: 0,
  removed: [],
  skipped: [],
  warnings: [],
  errors: [],
});

export function mergeReports(reports: BuildReport[]): BuildReport {
  return {
    ok: reports.every(({ ok }) => ok),
    cards: reports.flatMap(({ cards }) => cards),
    files: reports.flatMap(({ files }) => files),
    cached: reports.reduce((total, { cached }) => total + cached, 0),
    removed: reports.flatMap(({ removed }) => removed),
    skipped: reports.flatMap(({ skipped }) => skipped),
    warnings: reports.flatMap(({ warnings }) => warnings),
    errors: reports.flatMap(({ errors }) => errors),
  };
}

export const placeOf = ({ deck }: Plan, card?: PlannedCard): Place => ({
  deck: deck.name,
  ...(card && { card: card.name, row: card.row }),
});

export function toBuildError(error: unknown, place: Place): BuildError {
  const own = error instanceof DeckleError ? error : undefined;
  const entry = {
    ...place,
    code: own?.code ?? 'exception',
    message: messageOf(error),
    path: own?.path ?? '',
    source: own?.source,
  };
  return Object.defineProperty(entry, 'error', { value: error }) as BuildError;
}

/** An error with the place in the template where it was raised or thrown. */
export const withSource = (error: BuildError): BuildError => ({
  ...error,
  source: error.source ?? sourceOfThrow(error.error),
});

export function warningsOf(plan: Plan, card: DrawnCard): BuildWarning[] {
  return sidesOf(card).flatMap(({ side, drawing }) => {
    const nodes = drawing.warnings.length ? inspectNodes(drawing) : [];
    return drawing.warnings.map((warning) => {
      // Siblings without ids share a path, and then it does not tell whose line is meant.
      const sources = nodes.filter(({ path }) => path === warning.path).map(({ source }) => source);
      const source = sources.every((other) => other?.line === sources[0]?.line) ? sources[0] : undefined;
      return { ...warning, ...placeOf(plan, card), side, source };
    });
  });
}
