import type { MatcherState } from 'vitest';

export type SnapshotState = MatcherState['snapshotState'];

/** `all` under `-u`, `none` under CI, else `new`. */
export type UpdateMode = 'all' | 'new' | 'none';
export type Tally = 'added' | 'matched' | 'updated' | 'unmatched';

export const updateModeOf = (state: SnapshotState): UpdateMode => state.snapshotUpdateState;

/** Counts one picture in the summary. It is under the test's id, so that a retry starts from nothing. */
export const countPicture = (state: SnapshotState, testId: string, tally: Tally): void =>
  state[tally].increment(testId);

/**
 * Vitest lists these as obsolete, or as removed under `-u`, and fails the file for them under CI. It has no public way
 * to be told of them, so should its field go, they are listed here instead.
 */
export function reportObsolete(state: SnapshotState, names: string[]): void {
  const { _uncheckedKeys: unchecked } = state as unknown as { _uncheckedKeys?: unknown };
  if (unchecked instanceof Set) for (const name of names) unchecked.add(name);
  else if (names.length) console.warn(`No test wants these baselines, which -u removes:\n  ${names.join('\n  ')}`);
}
