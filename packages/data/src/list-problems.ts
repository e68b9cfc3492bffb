import { DeckleError } from '@deckle/core';

/** Keeps a message within what a terminal and a string can hold. */
const MOST_LISTED = 1000;

/** One error for all that is wrong in a sheet, so that it can be mended in one go. */
export function listProblems(label: string, problems: readonly string[]): DeckleError {
  if (problems.length === 1) return new DeckleError('data', `${label}: ${problems[0]}`);
  const lines = problems.slice(0, MOST_LISTED);
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more.`);
  return new DeckleError('data', `${label} has ${problems.length} problems:\n  ${lines.join('\n  ')}`);
}

/** The first few of a warning's places. */
export function listSome(places: readonly string[]): string {
  return places.slice(0, 5).join(', ') + (places.length > 5 ? ` and ${places.length - 5} more` : '');
}
