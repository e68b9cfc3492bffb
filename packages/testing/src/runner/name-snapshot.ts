import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import type { RunnerTask, RunnerTestFile } from 'vitest';
import type { Tally } from './snapshot-state.ts';
import type { Test } from './track-test.ts';

/** Leaves room for a deck's and a card's name within Windows' 260 characters. */
const MOST_BYTES = 48;

/** What a test has done with its snapshots in this run. */
export interface TestRecord {
  /** The start of the names of all its baselines. It has no dot. */
  stem: string;
  /** Tells its retries and repeats apart. */
  attempt: string;
  /** The names that the latest attempt has taken. */
  names: Set<string>;
  /** The baselines that any attempt wrote. */
  written: Map<string, Tally>;
  /** Names of baselines that any attempt used, with their extensions. */
  used: Set<string>;
}

const records = new WeakMap<RunnerTestFile, Map<Test, TestRecord>>();

/** Lower-case words between dashes, which every file system keeps apart in the same way. */
function slugOf(text: string): string {
  const words = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, '-');
  let slug = '';
  for (const character of words) {
    if (Buffer.byteLength(slug + character) > MOST_BYTES) break;
    slug += character;
  }
  return slug.replace(/^-|-$/g, '');
}

function* listTests(tasks: RunnerTask[], titles: string[]): Generator<[Test, string[]]> {
  for (const task of tasks) {
    if (task.type === 'test') yield [task, [...titles, task.name]];
    else yield* listTests(task.tasks, [...titles, task.name]);
  }
}

/** Every test of a file, skipped or not, so that a name does not depend on which tests run, or in what order. */
export function recordsOf(file: RunnerTestFile): Map<Test, TestRecord> {
  const known = records.get(file);
  if (known) return known;
  const made = new Map<Test, TestRecord>();
  const seen = new Map<string, number>();
  for (const [test, titles] of listTests(file.tasks, [])) {
    // The hash keeps what the slug loses: case, punctuation and the end of a long title.
    const hash = createHash('sha256').update(JSON.stringify(titles)).digest('hex').slice(0, 6);
    const wanted = `${slugOf(titles.join(' ')) || 'test'}-${hash}`;
    const number = (seen.get(wanted) ?? 0) + 1;
    seen.set(wanted, number);
    const stem = number > 1 ? `${wanted}_${number}` : wanted;
    made.set(test, { stem, attempt: '', names: new Set(), written: new Map(), used: new Set() });
  }
  records.set(file, made);
  return made;
}

/** The name of a test's next snapshot, without an extension. */
export function claimName(test: Test, record: TestRecord, hint = ''): string {
  const attempt = `${test.result?.repeatCount} ${test.result?.retryCount}`;
  if (record.attempt !== attempt) Object.assign(record, { attempt, names: new Set() });
  const wanted = [record.stem, slugOf(hint)].filter(Boolean).join('.');
  let name = wanted;
  // A deck's folder must not be named as another snapshot's picture is.
  for (let number = 2; record.names.has(name) || name.endsWith('.png'); number++) name = `${wanted}.${number}`;
  record.names.add(name);
  return name;
}

export function foldersOf({ filepath }: RunnerTestFile): { baselines: string; diffs: string } {
  const beside = (folder: string) => join(dirname(filepath), folder, basename(filepath));
  return { baselines: beside('__snapshots__'), diffs: beside('__diffs__') };
}
