import { derive } from '../../ui/store.ts';
import type { Findings, Problem, Side } from '../protocol.ts';
import { state } from './state.ts';

/** A card keeps its marks from an older version until it is checked again, so that a filtered list does not jump. */
const known = new Map<string, (Problem & { version: number })[]>();
const NONE: Problem[] = [];
let revision = 0;

export const problemsRevision = (): number => revision;
export const problemsOf = (key: string): Problem[] => known.get(key) ?? NONE;
export const countMarked = (): number => known.size;

/** Replaces what is known of a card, or of one side of it. A draft's errors are of no version, so they raise no banner. */
export function noteProblems(key: string, problems: Problem[], side?: Side, isDraft = false): void {
  if (!problems.length && !known.has(key)) return;
  const kept = side ? (known.get(key) ?? []).filter((problem) => problem.side !== side) : [];
  const all = [...kept, ...problems.map((problem) => ({ ...problem, version: isDraft ? 0 : state.catalog.version }))];
  if (all.length) known.set(key, all);
  else known.delete(key);
  revision++;
}

export function noteFindings({ from, to, found }: Findings): void {
  const problems = new Map(found);
  for (const [offset, { key }] of state.catalog.cards.slice(from, to).entries())
    noteProblems(key, problems.get(from + offset) ?? []);
}

export function forgetRemovedCards(): void {
  const keys = new Set(state.catalog.cards.map(({ key }) => key));
  for (const key of known.keys()) if (!keys.has(key)) known.delete(key);
  revision++;
}

export const cardErrors = derive(
  () => [revision],
  (): Problem[] =>
    state.catalog.cards
      .flatMap(({ key }) => known.get(key) ?? [])
      .filter(({ severity, version }) => severity === 'error' && version === state.catalog.version),
);
