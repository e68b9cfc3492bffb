import type { ChildMessage } from '../messages.ts';

/** Resolves once the message has left, so that an endless loop after it cannot hold it back. */
export const tellServer = (message: ChildMessage): Promise<void> =>
  new Promise((resolve) => process.send?.(message, undefined, undefined, () => resolve()));
