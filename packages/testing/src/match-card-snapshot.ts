import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DeckleError } from '@deckle/core';
import { isDeck } from '@deckle/deck';
import type { MatcherState } from 'vitest';
import { listPictures, removePictures } from './baseline/picture-files.ts';
import { stageBaselines } from './baseline/stage-baselines.ts';
import { type Check, checkPictures, type Outcome } from './check-pictures.ts';
import { cardsFailed, describeFailure } from './describe-failure.ts';
import { type CardSnapshotOptions, readSnapshotOptions } from './options.ts';
import { readSubject } from './read-subject.ts';
import { claimName, foldersOf, recordsOf, type TestRecord } from './runner/name-snapshot.ts';
import { countPicture, type Tally, type UpdateMode, updateModeOf } from './runner/snapshot-state.ts';
import { findTest, runWithinTest, type Test, type Verdict } from './runner/track-test.ts';

const refuse = (cause: string) => new DeckleError('invalid-option', `toMatchCardSnapshot ${cause}`);

function checkUse(context: MatcherState): Test {
  if (context.isNot) throw refuse('cannot be used with .not: any broken card would pass. Remove it.');
  if (context.poll) throw refuse('cannot be used with expect.poll. Wait for the value, then compare it.');
  const test = findTest(context);
  if (test) return test;
  throw refuse(
    'cannot tell which test called it. Call it inside a running test, and in a concurrent one take expect from the context: ' +
      'test.concurrent(name, async ({ expect }) => …).',
  );
}

/** The pictures of the snapshot called `name`, whether it is of a lone drawing or of decks. */
async function listSnapshot(folder: string, name: string, ofDecks: boolean): Promise<string[]> {
  if (ofDecks) return (await listPictures(join(folder, name))).map((file) => `${name}/${file}`);
  return existsSync(join(folder, `${name}.png`)) ? [`${name}.png`] : [];
}

/** How each picture counts in the summary. A baseline that an earlier attempt wrote still counts as written. */
function tally({ pictures, removed, errors }: Outcome, written: TestRecord['written'], saved: boolean): Tally[] {
  const ofPictures = pictures.map(({ file, status }): Tally => {
    if (status === 'same') return written.get(file) ?? 'matched';
    if (!saved) return 'unmatched';
    if (!written.has(file)) written.set(file, status === 'added' ? 'added' : 'updated');
    return written.get(file) as Tally;
  });
  return [...ofPictures, ...[...removed, ...errors].map(() => (saved ? 'updated' : 'unmatched'))];
}

function adviceFor(mode: UpdateMode): string {
  return mode === 'none'
    ? 'Baselines are not written under CI. If this is right, run `vitest -u` on your machine and commit them.'
    : 'If this is right, accept it with `vitest -u`.';
}

export function toMatchCardSnapshot(
  this: MatcherState,
  received: unknown,
  options: CardSnapshotOptions = {},
): Promise<Verdict> {
  return runWithinTest(findTest(this), 'toMatchCardSnapshot', async (signal) => {
    const test = checkUse(this);
    const settings = readSnapshotOptions(options);
    const record = recordsOf(test.file).get(test) as TestRecord;
    // Before anything is awaited, so that snapshots are numbered in the order of the calls.
    const name = claimName(test, record, settings.name);
    const { baselines: folder, diffs } = foldersOf(test.file);
    const mode = updateModeOf(this.snapshotState);

    const ofDecks = isDeck(received) || Array.isArray(received);
    record.used.add(ofDecks ? name : `${name}.png`);
    const subject = await readSubject(received, 'toMatchCardSnapshot', { ...settings.render, lang: settings.lang });
    await removePictures(diffs, await listSnapshot(diffs, name, ofDecks));

    // A deck is one snapshot: once it has baselines, a new card is a change like any other.
    const stored = await listSnapshot(folder, name, ofDecks);
    // What a failed attempt wrote binds no retry.
    const isOwn = (file: string) => !!test.result?.retryCount && record.written.has(file);
    const mayWrite = mode === 'all' || (mode === 'new' && stored.every(isOwn));

    const stage = stageBaselines(folder, diffs);
    const save = mayWrite ? stage.add : undefined;
    const check: Check = { folder, name, settings, signal, save, upgrade: mode === 'all' };
    let outcome: Outcome;
    try {
      outcome = await checkPictures(subject, check);
      signal.throwIfAborted();
      if (mayWrite && !outcome.errors.length) {
        await stage.commit();
        await removePictures(folder, outcome.removed);
      }
    } finally {
      await stage.discard();
    }

    const saved = mayWrite && !outcome.errors.length;
    for (const entry of tally(outcome, record.written, saved)) countPicture(this.snapshotState, test.id, entry);
    const failure = mayWrite ? '' : await describeFailure(outcome, check, diffs);
    if (outcome.errors.length) throw cardsFailed(outcome.errors, mayWrite ? 'No baseline was written.' : failure);
    const heading = ofDecks ? 'The cards do not match their baselines.' : 'The card does not match its baseline.';
    return { pass: !failure, message: () => `${heading}\n${failure}\n${adviceFor(mode)}` };
  });
}
