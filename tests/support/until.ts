import { vi } from 'vitest';

/** Waits until some assertions hold. Vitest's own limit of one second is soon over on a busy machine. */
export const until = <T>(check: () => T | Promise<T>, interval = 50) =>
  vi.waitFor(check, { timeout: 100_000, interval });
