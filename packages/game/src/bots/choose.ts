import type { Game } from '../define-game.ts';
import { unknownName } from '../faults.ts';
import type { Match } from '../match.ts';
import { mix, type Seed } from '../random.ts';
import type { Referee } from '../referee.ts';
import { type Bot, BUILT_IN_BOTS, type Move } from '../rules.ts';
import { mcts } from './mcts.ts';
import { ownBot } from './own-bot.ts';
import type { Effort, Player } from './player.ts';

/** The game's own come first. */
export const botNames = (game: Pick<Game, 'bots'>): string[] => [...Object.keys(game.bots ?? {}), ...BUILT_IN_BOTS];

export function readBot(game: Game, name: unknown): string {
  if (typeof name === 'string' && botNames(game).includes(name)) return name;
  throw unknownName('bot', name, botNames(game));
}

/** A hash and not a stream, so that one choice more or less leaves the later ones of a paired game as they were. */
const random: Player = (moves, _, seed, turn) => {
  const bits = mix(mix(((seed[0] as number) + Math.imul(turn + 1, 0x2c1b3c6d)) | 0) ^ (seed[1] as number));
  return moves[Math.floor(((bits >>> 0) / 2 ** 32) * moves.length)] as Move;
};

/** A bot that plays in the referee's world. */
export function createPlayer(referee: Referee, name: string, effort: Effort): Player {
  const { game } = referee.world.kit;
  if (readBot(game, name) === 'random') return random;
  return name === 'mcts' ? mcts(referee, effort) : ownBot(referee, name, game.bots?.[name] as Bot);
}

/** The bot's move for the seat whose turn it is. `seed` is the bot's own, and must not be the game's. */
export function chooseMove(match: Match, bot: string, { seed, ...effort }: Effort & { seed: Seed }): Move {
  const player = createPlayer(match.referee, bot, effort);
  return match.guard(() => player(match.moves(), match.turn(), seed, 0));
}
