import { shareOf } from '../bots/player.ts';
import { dealAnew, findSecrets } from '../bots/secrets.ts';
import { copyJson } from '../json.ts';
import { Chance, deriveSeed, type Seed } from '../random.ts';
import type { Batch } from '../run/jobs.ts';
import type { Playout } from '../run/playout.ts';
import { NONE, type World } from '../world.ts';

const FUTURES = 9;

/** Rules have no score before the end, so the leaders are the seats that win most when the game is played on. */
function findLeaders(world: World, imagined: Playout, seed: Seed): number[] {
  const copy = imagined.referee.world;
  const secrets = findSecrets(world, NONE);
  const wins = world.game.seats.map(() => 0);
  for (let future = 0; future < FUTURES; future++) {
    const own = deriveSeed(seed, -4, future);
    dealAnew(copy, world, secrets, new Chance().reset(own, 1));
    copy.game.state = copyJson(world.game.state);
    copy.chance.reset(own);
    try {
      const scores = imagined.playOn(own);
      if (scores) for (const seat of world.game.seats) (wins[seat] as number) += shareOf(scores, seat);
    } catch {
      // A new deal may be one that no real game has.
      imagined.referee.stopImagining();
    }
  }
  return world.game.seats.filter((seat) => wins[seat] === Math.max(...wins));
}

export function leaderTrial(playout: Playout, imagined: Playout, move: number) {
  return (seed: Seed, _: number, { rows }: Batch, at: number): void => {
    let leaders: number[] = [];
    const scores = playout.play(seed, {
      offer(moves) {
        if (playout.length === move) leaders = findLeaders(playout.referee.world, imagined, seed);
        return moves;
      },
    });
    rows[at] = scores ? leaders.reduce((sum, seat) => sum + shareOf(scores, seat), 0) / leaders.length : NaN;
  };
}
