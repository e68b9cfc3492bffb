import type { Batch, Job } from '@deckle/game';

/** `job` is left out while it is the same as before. */
export interface ToPlayer {
  job?: Job;
  from: number;
  count: number;
}

export type FromPlayer = { fingerprint: string } | { batch: Batch } | { failure: string };
