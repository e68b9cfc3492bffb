import { EventEmitter } from 'node:events';
import { accessSync, chmodSync, constants, readFileSync, statSync } from 'node:fs';
import { removeFile, shortPath, writeWhole } from '@deckle/core';
import { Refusal } from '../../http/refusal.ts';
import { type Permit, realPathOf } from './own-files.ts';
import { readOnly } from './refusals.ts';

const MOST_STEPS = 500;
const MOST_BYTES = 256e6;

type Bytes = Uint8Array | undefined;

export interface Change {
  /** An absolute path. */
  file: string;
  /** What the edit was worked out from. `undefined` for a file that must not be there yet. */
  expected: Bytes | string;
  bytes: Uint8Array | string;
}

export interface EditOptions {
  /** Edits that follow one another with the same `run` are one step to undo, as typing in a field is. */
  run?: string;
  /** Is called once the edit is on disk, and again after each undo and redo of it. */
  onApplied?(isApplied: boolean): void;
}

interface Swap {
  path: string;
  before: Bytes;
  after: Bytes;
}

interface Step extends EditOptions {
  label: string;
  swaps: Swap[];
}

const bytesOf = (given: Bytes | string): Bytes => (typeof given === 'string' ? Buffer.from(given) : given);
const isSame = (one: Bytes, other: Bytes) => (one && other ? Buffer.compare(one, other) === 0 : one === other);
const reversed = (swaps: Swap[]) =>
  swaps.map(({ path, before, after }) => ({ path, before: after, after: before })).reverse();
const sizeOf = ({ swaps }: Step) =>
  swaps.reduce((sum, { before, after }) => sum + (before?.length ?? 0) + (after?.length ?? 0), 0);

export const changedOnDisk = (file: string, outcome = 'Nothing was overwritten.'): Refusal =>
  new Refusal(409, `${shortPath(file)} changed on disk meanwhile. ${outcome}`);

function check({ path, before }: Swap, outcome?: string): void {
  const isThere = statSync(path, { throwIfNoEntry: false });
  if (realPathOf(path) !== path || !isSame(isThere && readFileSync(path), before)) throw changedOnDisk(path, outcome);
  try {
    // A rename would go right through the file's own protection.
    if (isThere) accessSync(path, constants.W_OK);
  } catch {
    throw new Refusal(403, `${shortPath(path)} is read-only. Make it writable to edit it.`);
  }
}

async function put({ path, after }: Swap): Promise<void> {
  if (!after) return removeFile(path);
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  await writeWhole(path, after);
  try {
    if (mode !== undefined) chmodSync(path, mode);
  } catch {
    // Some file systems have no modes.
  }
}

async function apply(swaps: Swap[], outcome?: string): Promise<void> {
  for (const swap of swaps) check(swap, outcome);
  for (const [index, swap] of swaps.entries()) {
    try {
      await put(swap);
    } catch (error) {
      for (const back of reversed(swaps.slice(0, index))) await put(back).catch(() => {});
      throw error;
    }
  }
}

/** The one way in which the studio writes: whole or not at all, never over another's change, and with an undo. */
export class Journal extends EventEmitter<{ change: []; written: [] }> {
  readonly isReadOnly: boolean;
  readonly #permit: Permit;
  readonly #done: Step[] = [];
  readonly #undone: Step[] = [];
  #queue: Promise<unknown> = Promise.resolve();

  constructor(permit: Permit, isReadOnly = false) {
    super();
    this.#permit = permit;
    this.isReadOnly = isReadOnly;
  }

  get labels(): { undo?: string; redo?: string } {
    return { undo: this.#done.at(-1)?.label, redo: this.#undone.at(-1)?.label };
  }

  /** Makes all the changes or none, as one step. `label` says what was done, such as `Move the title`. */
  write(label: string, changes: Change | Change[], options: EditOptions = {}): Promise<void> {
    return this.#inTurn(async () => {
      const swaps = [changes]
        .flat()
        .map(({ file, expected, bytes }) => ({
          path: this.#permit(file, expected === undefined),
          before: bytesOf(expected),
          after: bytesOf(bytes),
        }))
        .filter(({ before, after }) => !isSame(before, after));
      if (!swaps.length) return;
      await apply(swaps);
      this.emit('written');
      this.#record({ ...options, label, swaps });
      options.onApplied?.(true);
    });
  }

  /** Gives the label of the edit, if there was one. */
  undo(): Promise<string | undefined> {
    return this.#move(false);
  }

  redo(): Promise<string | undefined> {
    return this.#move(true);
  }

  #move(isRedo: boolean): Promise<string | undefined> {
    const [from, to] = isRedo ? [this.#undone, this.#done] : [this.#done, this.#undone];
    return this.#inTurn(async () => {
      const step = from.at(-1);
      if (!step) return undefined;
      const outcome = `"${step.label}" was not ${isRedo ? 'redone' : 'undone'}, since that would overwrite the change.`;
      await apply(isRedo ? step.swaps : reversed(step.swaps), outcome);
      this.emit('written');
      to.push(...from.splice(-1));
      step.onApplied?.(isRedo);
      return step.label;
    });
  }

  #record(step: Step): void {
    const last = this.#undone.splice(0).length ? undefined : this.#done.at(-1);
    const [[was, other], [is, another]] = [last?.swaps ?? [], step.swaps];
    const goesOn = step.run !== undefined && step.run === last?.run && !other && !another;
    if (goesOn && was && is && was.path === is.path && isSame(was.after, is.before)) {
      this.#done.pop();
      is.before = was.before;
      if (isSame(is.before, is.after)) return;
    }
    this.#done.push(step);
    const size = () => this.#done.reduce((sum, kept) => sum + sizeOf(kept), 0);
    while (this.#done.length > MOST_STEPS || (this.#done.length > 1 && size() > MOST_BYTES)) this.#done.shift();
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.isReadOnly) return Promise.reject(readOnly());
    const done = this.#queue.then(work).finally(() => this.emit('change'));
    this.#queue = done.catch(() => {});
    return done;
  }
}
