import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DeckleError, messageOf } from '../errors.ts';
import { whenFree } from './when-free.ts';

const MENDS: Record<string, string> = {
  ENOSPC: 'The disk is full: free some space.',
  EDQUOT: 'The disk quota is used up: free some space.',
  EACCES:
    'Close any program that has the file open. If none has, the folder is not writable: change its permissions, or choose another.',
  EROFS: 'The folder is read-only: choose another.',
  EPERM: 'Close any program that has the file open, and check that the folder is writable.',
  EBUSY: 'Close the program that has the file open.',
  EISDIR: 'A folder has that name: move it, or choose another name.',
  ENOTDIR: 'A file stands where a folder is needed: move it, or choose another folder.',
  EEXIST: 'A file stands where a folder is needed: move it, or choose another folder.',
};

/** The name of a file that is being written. It holds the writer's process id. */
export const PARTIAL_FILE = /^\.deckle-(\d+)-[0-9a-f]{12}\.tmp$/;

export function writeError(path: string, cause: unknown, verb = 'write'): DeckleError {
  const mend = MENDS[(cause as NodeJS.ErrnoException).code ?? ''] ?? '';
  return new DeckleError('write', `Cannot ${verb} ${path} (${messageOf(cause)}). ${mend}`.trim(), undefined, { cause });
}

/** Removes a file, if it is there. */
export async function removeFile(path: string, signal?: AbortSignal): Promise<void> {
  try {
    await whenFree(() => rm(path, { force: true }), signal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw writeError(path, error, 'remove');
  }
}

/** In bytes. A larger file is written by another thread, while this one gets on with the next card. */
const WRITTEN_AT_ONCE = 512 * 1024;

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Chunks can be read only once, so each step is tried again by itself. */
async function writeChunks(path: string, chunks: Chunks, signal: AbortSignal | undefined): Promise<void> {
  const file = await whenFree(() => open(path, 'w'), signal);
  try {
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length; ) at += (await whenFree(() => file.write(chunk, at), signal)).bytesWritten;
  } finally {
    await file.close();
  }
}

/** Writes a file whole or not at all, and makes its folders. A `signal` only ends the wait for a file that is held. */
export async function writeWhole(
  path: string,
  data: string | Uint8Array | Chunks,
  signal?: AbortSignal,
): Promise<void> {
  const partial = join(dirname(path), `.deckle-${process.pid}-${randomUUID().slice(-12)}.tmp`);
  try {
    // For a small file, five trips to a busy thread pool cost more than the writing does.
    await whenFree(() => mkdirSync(dirname(path), { recursive: true }), signal);
    if (typeof data === 'string' || (data instanceof Uint8Array && data.length <= WRITTEN_AT_ONCE))
      await whenFree(() => writeFileSync(partial, data), signal);
    else await writeChunks(partial, data instanceof Uint8Array ? [data] : data, signal);
    await whenFree(() => renameSync(partial, path), signal);
  } catch (error) {
    await removeFile(partial, signal).catch(() => {});
    // An error without a system call comes from the producer of `data`, not from the disk.
    throw (error as NodeJS.ErrnoException | undefined)?.syscall ? writeError(path, error) : error;
  }
}
