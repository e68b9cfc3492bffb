import { Fault } from '../faults.ts';
import { copyJson, sameJson } from '../json.ts';
import { Referee } from '../referee.ts';
import type { Playout } from './playout.ts';

/** Plays the last game's moves again, on a state that is copied at each turn, as the table and the bots copy it. */
export function checkRepeatable(playout: Playout, scores: readonly number[]): void {
  const { world: first, activity } = playout.referee;
  const { seed, moves } = playout.replay();
  const referee = new Referee(first.kit, first.seats, activity);
  const { game, homes } = referee.world;
  referee.start(seed);
  const made = moves.findIndex((move) => {
    game.state = copyJson(game.state);
    if (referee.scores()) return true;
    const seat = referee.turn();
    const same = referee.moves(seat).find((legal) => sameJson(legal, move));
    if (same) referee.play(same, seat);
    return !same;
  });
  const isSame = made < 0 && sameJson(referee.scores(), scores) && sameJson(homes, first.homes);
  if (isSame) return;
  const sign = made < 0 ? 'it ended otherwise' : `move ${made + 1} was no longer legal`;
  throw new Fault(
    'not-repeatable',
    `When the same seed and moves were played again, ${sign}. The rules rest on something besides the zones, game.state ` +
      'and game.random: a variable outside them, the clock, or one object that is kept in two places of the state.',
  );
}
