import { noPaint } from '@deckle/core';
import type { Simulation } from '@deckle/game';
import { expect, test } from 'vitest';
import { formatSimulation } from './format-simulation.ts';

test.each([
  [6.325, 0.234, '6.33 ± 0.23'],
  [7.5, 0.6, '7.50 ± 0.60'],
  [1234.56, 120.4, '1235 ± 120'],
  [12, 0, '12'],
])('a mean of %d within %d reads %s', (meanMoves, error, words) => {
  const result = { games: 9, seats: [], meanMoves, movesInterval: [meanMoves - error, meanMoves + error] };
  expect(formatSimulation('Game', result as unknown as Simulation, noPaint)).toContain(`takes ${words} moves`);
});
