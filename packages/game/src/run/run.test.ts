import { expect, test, vi } from 'vitest';
import type { Lane } from './jobs.ts';
import { Run } from './run.ts';
import type { RunOptions, Settings } from './settings.ts';

const working: Lane = {
  ready: Promise.resolve(),
  play: async (_, __, count) => ({ rows: new Float64Array(count), milliseconds: 1, counts: new Map() }),
};

/** The number of games that are handed on, of a run whose first lane never gets ready. */
async function countBesideStarting(games: number, options: RunOptions = {}): Promise<number> {
  const never = new Promise<never>(() => {});
  const starting = { ready: never, play: vi.fn(() => never) };
  const run = new Run([starting, working], {} as Settings, options);
  let counted = 0;
  for (const series of [0, 1])
    await run.play({ kind: 'leader', move: 1 }, { name: 'games', series, games }, ({ rows }) => {
      counted += rows.length;
    });
  expect(starting.play).not.toHaveBeenCalled();
  return counted;
}

test('a run does not wait for a lane that is still starting', async () => {
  expect(await countBesideStarting(500)).toBe(1000);
});

test('a run that is interrupted has the games of the lanes that had started', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }: { done: number }) => void (done > 100 && stop.abort());
  expect(await countBesideStarting(1e6, { signal: stop.signal, onProgress })).toBeGreaterThan(100);
});
