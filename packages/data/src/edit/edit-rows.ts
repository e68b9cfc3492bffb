import { DeckleError, messageOf } from '@deckle/core';
import { locateSource } from '../source/locate-source.ts';
import { nameFormat } from '../source/name-format.ts';
import { expectRows, findSurprise } from './check-result.ts';
import { REASONS } from './check-writable.ts';
import type { Edited, EditSource, RowEdit } from './edits.ts';
import { encodeChange } from './encode-text.ts';
import { readingOf } from './find-column.ts';
import { rewrite } from './layout.ts';
import { openFile } from './open-file.ts';
import { planEdits } from './plan-edits.ts';

/** Is awaited before each step that goes through the whole file, so that the caller can let other work in. */
export type Pause = () => Promise<void>;

export async function editRows(
  given: Uint8Array,
  source: EditSource,
  edits: readonly RowEdit[],
  pause?: Pause,
): Promise<Edited> {
  if (Array.isArray(source.data)) throw new DeckleError('data', REASONS.code());
  const { label, file } = locateSource(source.data, source.baseDir ?? '.');
  if (!file) throw new DeckleError('data', REASONS.link(label));
  const reading = readingOf(source, label);
  const format = nameFormat(file);
  const before = Buffer.from(given.buffer, given.byteOffset, given.length);

  await pause?.();
  const opened = await openFile({ bytes: before, format }, reading);
  await pause?.();
  const plan = planEdits(opened, edits, reading, source.language);
  const text = rewrite(await opened.layOut(), plan);
  await pause?.();
  const bytes = await encodeChange(before, opened.text.toString(), text, opened.encoding, reading);

  const refuse = (why: string) => new DeckleError('data', `${opened.sheet.label} was not changed. ${why}`);
  await pause?.();
  const { sheet } = await openFile({ bytes, format }, reading).catch((error) => {
    throw error instanceof DeckleError ? refuse(`It could not be read afterwards: ${messageOf(error)}`) : error;
  });
  await pause?.();
  const expected = expectRows(plan, opened.header);
  const surprise = findSurprise(plan, expected, sheet, reading);
  if (surprise) throw refuse(surprise);
  const numbers = new Map(expected.map(({ target, number }) => [target, number]));
  return { bytes, rows: plan.targets.map((target) => numbers.get(target)) };
}
