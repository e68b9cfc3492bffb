import { printable, type TerminalPaint } from '@deckle/core';
import type { Interval, Simulation } from '@deckle/game';
import { percent, short, span } from '@deckle/studio';
import { alignColumns } from './lay-out-text.ts';

/** A mean has the decimals of its error, which has two digits. */
function give(mean: number, [, high]: Interval): string {
  if (high === mean) return short(mean, 4);
  const decimals = Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(high - mean))));
  return `${mean.toFixed(decimals)} ± ${(high - mean).toFixed(decimals)}`;
}

export function formatSimulation(name: string, result: Simulation, paint: TerminalPaint): string {
  const { games, unfinished, interrupted, seed, iterations, seats } = result;
  const played = `${games.toLocaleString('en')} game${games === 1 ? '' : 's'} of seed ${seed}`;
  const heading = `${paint('bold', printable(name))}: ${played}${interrupted ? ', and then it was interrupted' : ''}.`;
  if (games === unfinished) return heading;
  const rows = seats.map(({ bot, wins, ties, losses, share, interval, meanScore, scoreInterval }, seat) => [
    String(seat + 1),
    printable(bot),
    ...[wins, ties, losses].map(String),
    `${percent(share)} (${span(interval, percent)})`,
    give(meanScore, scoreInterval),
  ]);
  const search = iterations ? ` mcts had ${iterations} iterations for each move.` : '';
  return [
    heading,
    ...alignColumns([['seat', 'bot', 'wins', 'ties', 'losses', 'share of wins', 'mean score'], ...rows]),
    `A game takes ${give(result.meanMoves, result.movesInterval)} moves.`,
    paint('dim', `Ranges are 95% intervals. They hold for these bots, and people may play otherwise.${search}`),
  ].join('\n');
}
