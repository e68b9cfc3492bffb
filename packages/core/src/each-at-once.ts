import { availableParallelism } from 'node:os';

/**
 * Rasterising, decoding and compressing run on native threads, which these cards keep busy while this thread lays out the
 * next. The renderer bounds how many have pixels at once.
 */
const CARDS_IN_FLIGHT = Math.max(24, availableParallelism() * 2);

/** Works through items, several at a time. After a throw no more start, and it is rethrown once the rest have ended. */
export async function eachAtOnce<T>(
  items: readonly T[],
  work: (item: T, index: number) => Promise<void>,
  atOnce = CARDS_IN_FLIGHT,
): Promise<void> {
  let next = 0;
  let failure: { error: unknown } | undefined;
  const lane = async () => {
    while (next < items.length && !failure) {
      const index = next++;
      await work(items[index] as T, index).catch((error) => {
        failure ??= { error };
      });
    }
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
  if (failure) throw failure.error;
}
