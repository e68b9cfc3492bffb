import { count, printable, type TerminalPaint } from '@deckle/core';
import type { Balance, CardEffect, Suggestion } from '@deckle/game';
import {
  blindSpot,
  botCaveat,
  cautions,
  describeLeader,
  describeLength,
  describeRun,
  describeTies,
  isReached,
  listSome,
  percent,
  points,
  SEAT_VERDICTS,
  seatName,
  span,
} from '@deckle/studio';
import { alignColumns, clip, section, some } from './lay-out-text.ts';

type NameOf = (card: CardEffect | Suggestion) => string;

function formatCards(balance: Balance, nameOf: NameOf): string[] {
  const reached = balance.cards.filter(isReached);
  const judged = reached
    .filter(({ verdict }) => verdict !== 'unclear')
    .sort((a, b) => Math.abs(b.effect) - Math.abs(a.effect));
  const rows = judged.map((card) => [
    card.verdict,
    nameOf(card),
    points(card.effect),
    `(${span(card.interval, points)})`,
  ]);
  const unseen = blindSpot(balance);
  const missed = balance.cards.filter((card) => !isReached(card));
  const reasons = [...new Set(missed.map(({ note }) => note))].map((note) => {
    const names = missed.filter((card) => card.note === note).map(nameOf);
    return `No experiment reached ${listSome(names, 3)}. ${printable(note ?? '')}`.trim();
  });
  return [
    ...['strong', 'weak'].flatMap((verdict) => some(alignColumns(rows).filter((line) => line.startsWith(verdict)))),
    ...(unseen === undefined
      ? []
      : [
          `No verdict on ${count(reached.length - judged.length, 'card')}. That is no proof of fairness: a typical one may still be ${(unseen * 100).toFixed(1)} off.`,
        ]),
    ...some(reasons, 4),
  ];
}

function formatSuggestion(one: Suggestion, nameOf: NameOf): string {
  const [before, after] = [span(one.beforeInterval, points), span(one.afterInterval, points)];
  return `${nameOf(one)}: ${clip(one.column)} ${one.from} → ${one.to} takes it from ${points(one.before)} (${before}) to ${points(one.after)} (${after})`;
}

export function formatBalance(balance: Balance, paint: TerminalPaint): string {
  const { game, seats, cards, suggestions, games, unfinished } = balance;
  const hasDecks = new Set(cards.map(({ deck }) => deck)).size > 1;
  const nameOf: NameOf = ({ deck, name, row }) =>
    `"${clip(name, 40)}" (${hasDecks ? `${clip(deck)}, ` : ''}row ${row})`;
  const heading = [
    paint('cyan', printable(`${clip(game, 60)}: ${describeRun(balance)}.`)),
    ...cautions(balance).map((caution) => paint('yellow', caution)),
  ].join('\n');
  if (games === unfinished) return `${heading}\nNo game ended, so there is nothing to report.`;
  const shares = seats.map(({ share, interval, verdict }, seat) => [
    seatName(seat),
    percent(share),
    `(${span(interval, percent)})`,
    SEAT_VERDICTS[verdict],
  ]);
  const course = [
    describeLength(balance),
    ...(seats.length > 1 ? [describeTies(balance), describeLeader(balance)] : []),
  ];
  return [
    heading,
    section(`Share of wins, where ${percent(1 / seats.length)} is fair`, alignColumns(shares), paint),
    section('Games', course, paint),
    section("Cards, in wins of 100 games beyond their deck's typical card", formatCards(balance, nameOf), paint),
    section(
      'Suggestions, none of which is written to your spreadsheet',
      some(
        suggestions.map((one) => formatSuggestion(one, nameOf)),
        12,
      ),
      paint,
    ),
    paint('dim', `In brackets are 95% intervals. ${botCaveat(balance)}`),
  ]
    .filter(Boolean)
    .join('\n\n');
}
