// What plain games show: the seats, the length, and whether a leader can be caught.
import { Mean } from '../run/means.ts';
import type { Run } from '../run/run.ts';
import type { Simulation } from '../run/simulation.ts';
import type { Tally } from '../run/tally.ts';
import { criticalT } from '../stats/student-t.ts';
import type { BalanceFigures } from './report.ts';

const MOST_BARS = 24;
const MOST_LEADER_GAMES = 500;
const RUNAWAY = 0.85;

export function judgeSeats({ seats }: Simulation, tally: Tally, margin: number): BalanceFigures['seats'] {
  // With two seats, one's gain is the other's loss, so there is only one question.
  const z = criticalT(0.05 / (seats.length > 2 ? seats.length : 1), 1000);
  const fair = 1 / seats.length;
  return seats.map((seat, at) => {
    const [low = 0, high = 1] = tally.seats[at]?.share.shareInterval(z) ?? [];
    const advantage = tally.ties.count ? seat.share - fair : 0;
    const verdict = Math.abs(advantage) < margin ? 'unclear' : low > fair ? 'strong' : high < fair ? 'weak' : 'unclear';
    return { ...seat, advantage, verdict };
  });
}

export function describeLengths({ lengths, ties }: Tally): BalanceFigures['length'] {
  const sorted = [...lengths].sort(([one], [other]) => one - other);
  const [shortest, longest] = [sorted[0]?.[0] ?? 0, sorted.at(-1)?.[0] ?? 0];
  const width = Math.ceil((longest - shortest + 1) / MOST_BARS);
  const bars = Array.from({ length: sorted.length && Math.floor((longest - shortest) / width) + 1 }, (_, at) => {
    const from = shortest + at * width;
    return { from, to: from + width - 1, games: 0 };
  });
  let [median, passed] = [0, 0];
  for (const [length, games] of sorted) {
    (bars[Math.floor((length - shortest) / width)] as (typeof bars)[number]).games += games;
    if (passed * 2 < ties.count) median = length;
    passed += games;
  }
  return { shortest, median, longest, bars };
}

export async function judgeLeaders(run: Run, median: number, asked: number): Promise<BalanceFigures['leader']> {
  const [move, games, share] = [Math.floor(median / 2), Math.min(asked, MOST_LEADER_GAMES), new Mean()];
  await run.play({ kind: 'leader', move }, { name: 'leaders', series: 1, games }, ({ rows }) => {
    for (const value of rows) if (!Number.isNaN(value)) share.add(value);
  });
  const interval = share.shareInterval();
  return share.count
    ? { move, games: share.count, share: share.value, interval, runaway: interval[0] > RUNAWAY }
    : undefined;
}
