import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { whenFree, writeWhole } from '@deckle/core';

/** Keeps new baselines aside until all are drawn, so that a deck that fails or times out leaves none of them. */
export function stageBaselines(baselines: string, scratch: string) {
  const folder = join(scratch, `.new-${randomUUID()}`);
  const staged = new Map<string, string>();
  return {
    async add(file: string, bytes: Buffer): Promise<void> {
      const waiting = join(folder, String(staged.size));
      staged.set(join(baselines, file), waiting);
      await writeWhole(waiting, bytes);
    },
    async commit(): Promise<void> {
      for (const [path, waiting] of staged) {
        const moved = mkdir(dirname(path), { recursive: true }).then(() => rename(waiting, path));
        // A copy crosses file systems, and explains itself if it fails too.
        await moved.catch(async () => writeWhole(path, await whenFree(() => readFile(waiting))));
      }
    },
    async discard(): Promise<void> {
      // Scratch files that stay behind must not fail the test.
      if (staged.size) await whenFree(() => rm(folder, { recursive: true, force: true })).catch(() => {});
    },
  };
}
