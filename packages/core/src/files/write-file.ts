import { randomBytes } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DeckleError, messageOf } from '../errors.ts';

const MENDS: Record<string, string> = {
  ENOSPC: 'The disk is full: free some space.',
  EDQUOT: 'The disk quota is used up: free some space.',
  EACCES: 'The folder is not writable: change its permissions, or choose another.',
  EROFS: 'The folder is read-only: choose another.',
  EPERM: 'Close any program that has the file open, and check that the folder is writable.',
  EBUSY: 'Close the program that has the file open.',
  EISDIR: 'A folder has that name: move it, or choose another name.',
  ENOTDIR: 'A file stands where a folder is needed: move it, or choose another folder.',
  EEXIST: 'A file stands where a folder is needed: move it, or choose another folder.',
};

/** The name of a file that is being written. It holds the writer's process id. */
export const PARTIAL_FILE = /^\.deckle-(\d+)-[0-9a-f]{12}\.tmp$/;

export function writeError(path: string, cause: unknown): DeckleError {
  const mend = MENDS[(cause as NodeJS.ErrnoException).code ?? ''] ?? '';
  return new DeckleError('write', `Cannot write ${path} (${messageOf(cause)}). ${mend}`.trim(), undefined, { cause });
}

/** Writes a file whole or not at all, and makes its folders. */
export async function writeWhole(
  path: string,
  data: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> {
  const partial = join(dirname(path), `.deckle-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
  try {
    // For a card, five trips to a busy thread pool cost more than the writing does.
    mkdirSync(dirname(path), { recursive: true });
    if (typeof data === 'string' || data instanceof Uint8Array) writeFileSync(partial, data);
    else await writeFile(partial, data);
    renameSync(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    // An error without a system call comes from the producer of `data`, not from the disk.
    throw (error as NodeJS.ErrnoException | undefined)?.syscall ? writeError(path, error) : error;
  }
}
