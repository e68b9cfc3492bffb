import type { MatcherState } from 'vitest';

// Vitest has no public way to count a binary snapshot, so every use of its insides is in this file.
export type SnapshotState = MatcherState['snapshotState'];

/** `all` under `-u`, `none` under CI, else `new`. */
export type UpdateMode = 'all' | 'new' | 'none';
export type Tally = 'added' | 'matched' | 'updated' | 'unmatched';

interface Insides {
  _updateSnapshot: UpdateMode;
  _uncheckedKeys: Set<string>;
}

export const updateModeOf = (state: SnapshotState): UpdateMode => (state as unknown as Insides)._updateSnapshot;

/** Counts one picture in the summary. It is under the test's id, so that a retry starts from nothing. */
export const countPicture = (state: SnapshotState, testId: string, tally: Tally): void =>
  state[tally].increment(testId);

/** Vitest lists these as obsolete, or as removed under `-u`, and fails the file for them under CI. */
export function reportObsolete(state: SnapshotState, names: string[]): void {
  for (const name of names) (state as unknown as Insides)._uncheckedKeys.add(name);
}
