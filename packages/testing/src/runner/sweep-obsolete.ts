import type { RunnerTestFile } from 'vitest';
import { listPictures, removeEmptyFolders, removePictures } from '../baseline/picture-files.ts';
import { foldersOf, recordsOf } from './name-snapshot.ts';
import { reportObsolete, type SnapshotState, updateModeOf } from './snapshot-state.ts';

/** After a file's tests: reports the baselines that none of them wants, and under `-u` removes them. */
export async function sweepObsolete(file: RunnerTestFile, state: SnapshotState): Promise<void> {
  const { baselines, diffs } = foldersOf(file);
  const owners = new Map(Array.from(recordsOf(file), ([test, record]) => [record.stem, { test, record }]));
  const isObsolete = (picture: string) => {
    const entry = (picture.split('/')[0] as string).normalize('NFC');
    const owner = owners.get(entry.split('.')[0] as string);
    if (!owner) return true;
    // A test that was skipped, or stopped early, may want more than it has asked for.
    return owner.test.result?.state === 'pass' && !owner.test.fails && !owner.record.used.has(entry);
  };
  const obsolete = (await listPictures(baselines)).filter(isObsolete);
  reportObsolete(state, obsolete);
  await removePictures(diffs, (await listPictures(diffs)).filter(isObsolete));
  await removeEmptyFolders(diffs);
  if (updateModeOf(state) !== 'all') return;
  await removePictures(baselines, obsolete);
  await removeEmptyFolders(baselines);
}
