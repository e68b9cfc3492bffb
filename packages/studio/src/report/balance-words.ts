// What the terminal, the stored page and the studio all say of a balance run.
import type { BalanceFigures, CardEffect } from '@deckle/game';
import { listSome, percent, span, whole } from './figures.ts';

export const isReached = ({ experiment }: CardEffect): boolean => experiment !== 'none';

export const whyUnreached = ({ note }: CardEffect): string => `No experiment reached it.${note ? ` ${note}` : ''}`;

export const SEAT_VERDICTS = { strong: 'favoured', weak: 'held back', unclear: '' };

export function describeRun({ bot, iterations, games, seats, seed }: BalanceFigures): string {
  const search = iterations ? ` (${whole(iterations)} iterations a move)` : '';
  const players = `${seats.length} ${seats.length === 1 ? 'player' : 'players'}`;
  return `${whole(games)} ${games === 1 ? 'game' : 'games'} with ${players}, all played by the bot "${bot}"${search}, seed ${seed}`;
}

/** How large the effect of a typical card without a verdict may still be. */
export function blindSpot({ cards }: BalanceFigures): number | undefined {
  const unclear = cards.filter((card) => isReached(card) && card.verdict === 'unclear');
  const sizes = unclear.map(({ interval }) => Math.max(...interval.map(Math.abs))).sort((a, b) => a - b);
  return sizes[Math.floor(sizes.length / 2)];
}

export function botCaveat({ bot }: BalanceFigures): string {
  if (bot === 'random')
    return 'The bot plays at random, so this shows what a card does with no skill at all. One that needs timing or a plan will look weaker than it is.';
  return bot === 'mcts'
    ? 'The bot searches a little way ahead. It does not bluff, bargain or make long plans, so people may get more or less out of a card.'
    : "The bot is the game's own. A card that it plays badly will look weak, and people may get more or less out of it.";
}

/** What makes the figures less sure than they look. */
export function cautions({ interrupted, unfinished, games }: BalanceFigures): string[] {
  return [
    ...(interrupted ? ['The run was stopped early. This is what it had found by then.'] : []),
    ...(unfinished
      ? [
          `${whole(unfinished)} of ${whole(games)} games never ended, and count for no seat. The figures may be skewed by that.`,
        ]
      : []),
  ];
}

export function describeLength({ length, meanMoves, movesInterval }: BalanceFigures): string {
  if (!length.bars.length) return 'No game ended.';
  if (length.shortest === length.longest) return `Every game took ${whole(length.median)} moves.`;
  const mean = `${meanMoves.toFixed(1)} moves on average (${span(movesInterval, (moves) => moves.toFixed(1))})`;
  return `A game takes ${mean}. The shortest took ${whole(length.shortest)}, and the longest ${whole(length.longest)}.`;
}

export const describeTies = ({ ties }: BalanceFigures): string =>
  `${percent(ties.share)} of games are tied (${span(ties.interval, percent)}).`;

export function describeLeader({ leader }: BalanceFigures): string {
  if (!leader) return 'Not measured, since no game got halfway.';
  const { move, share, interval, games, runaway } = leader;
  const found = `Whoever leads after ${whole(move)} moves, half a usual game, wins ${percent(share)} (${span(interval, percent)}, in ${whole(games)} games).`;
  return runaway ? `${found} The leader runs away with it.` : found;
}

/** The answer in a sentence or two. `nameOf` writes a card's name. */
export function summariseCards({ cards }: BalanceFigures, nameOf: (card: CardEffect) => string): string {
  const reached = cards.filter(isReached);
  const said = (verdict: string, label: string) => {
    const found = cards
      .filter((card) => card.verdict === verdict)
      .sort((a, b) => Math.abs(b.effect) - Math.abs(a.effect));
    return found.length ? `${label}: ${listSome(found.map(nameOf), 5).replace(/\.$/, '')}. ` : '';
  };
  const verdicts = said('strong', 'Strong') + said('weak', 'Weak');
  const missed = cards.length - reached.length;
  if (!reached.length) return cards.length ? 'No experiment reached any card.' : 'The game has no cards to test.';
  const none = `Of ${whole(reached.length)} tested, no card is clearly strong or weak. `;
  return `${verdicts || none}${missed ? `No experiment reached ${whole(missed)} more.` : ''}`.trim();
}
