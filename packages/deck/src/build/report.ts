import {
  DeckleError,
  isNotice,
  isWarning,
  messageOf,
  type Notice,
  type SourceLocation,
  sourceOfThrow,
  type Warning,
} from '@deckle/core';
import type { Finding } from '@deckle/renderer';
import type { DeckChanges } from '../print/changed/changes.ts';
import type { Plan, PlannedCard } from './plan-deck.ts';

/** Where in a build something happened. `card` and `row` are absent when it is about a whole deck. */
export interface Place {
  deck: string;
  /** In a deck with `languages`. */
  lang?: string;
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

export interface BuildNotice extends Notice, Place {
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

export interface BuiltCard extends Pick<Place, 'deck' | 'lang'> {
  /** The card's file name. */
  name: string;
  row: number;
  copies: number;
  /** Absolute paths of this card's own files. */
  files: string[];
}

/** The size of a `fitGroup` in a deck, and the first card that needs it. */
export interface FitGroup extends Pick<Place, 'deck' | 'lang'> {
  name: string;
  /** In units. */
  fontSize: number;
  /** False if that card's text fits without shrinking. */
  shrunk: boolean;
  /** The card's file name. */
  card: string;
  row: number;
  side: 'front' | 'back';
}

export interface BuildReport {
  /** False if anything failed, if `strict` met a warning, or if `pedantic` met a warning or a notice. */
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
  skipped: { deck: string; lang?: string; format: string }[];
  /** With `changed`: what to print and what to take out, for each deck that was built whole. */
  changes?: DeckChanges[];
  fitGroups: FitGroup[];
  warnings: BuildWarning[];
  /** What looks wrong, but may be meant. */
  notices: BuildNotice[];
  errors: BuildError[];
}

export const emptyReport = (): BuildReport => ({
  ok: true,
  cards: [],
  files: [],
  cached: 0,
  removed: [],
  skipped: [],
  fitGroups: [],
  warnings: [],
  notices: [],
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
    ...(reports.some(({ changes }) => changes) && { changes: reports.flatMap(({ changes = [] }) => changes) }),
    fitGroups: reports.flatMap(({ fitGroups }) => fitGroups),
    warnings: reports.flatMap(({ warnings }) => warnings),
    notices: reports.flatMap(({ notices }) => notices),
    errors: reports.flatMap(({ errors }) => errors),
  };
}

export const placeOf = ({ deck, lang }: Plan, card?: PlannedCard): Place => ({
  deck: deck.name,
  ...(lang && { lang }),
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

/** The warnings and notices that the deck does not allow, as a report gives them. */
export function sortFindings(
  plan: Plan,
  found: (Finding & Pick<BuildWarning, 'side'>)[],
  card?: PlannedCard,
): Pick<BuildReport, 'warnings' | 'notices'> {
  const placed = withoutAllowed(plan, found).map(({ areas: _, ...finding }) => ({
    ...finding,
    ...placeOf(plan, card),
  }));
  return { warnings: placed.filter(isWarning), notices: placed.filter(isNotice) };
}

export const withoutAllowed = <T extends Finding>({ deck }: Plan, found: T[]): T[] =>
  found.filter(({ code }) => ![deck.allow].flat().includes(code));

/** Whether warnings or notices fail a card, or a build. */
export const isRefused = (
  { warnings, notices }: Pick<BuildReport, 'warnings' | 'notices'>,
  { strict, pedantic }: { strict?: boolean; pedantic?: boolean },
): boolean => Boolean(((strict || pedantic) && warnings.length) || (pedantic && notices.length));
