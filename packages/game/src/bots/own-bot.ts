import { show } from '@deckle/core';
import { Fault } from '../faults.ts';
import { copyJson, sameJson } from '../json.ts';
import { Chance, type Seed } from '../random.ts';
import type { Referee } from '../referee.ts';
import type { Bot, Move } from '../rules.ts';
import { World } from '../world.ts';
import type { Player } from './player.ts';
import { dealAnew, findSecrets, hiddenSlot } from './secrets.ts';

function namesSecret(value: unknown, truth: World, seat: number): boolean {
  if (typeof value === 'string') return hiddenSlot(truth, value, seat) !== undefined;
  if (typeof value !== 'object') return false;
  for (const key in value)
    if (key !== 'type' && namesSecret((value as Record<string, unknown>)[key], truth, seat)) return true;
  return false;
}

/** One of the game's own bots. It is given a copy, and moves whose hidden pieces are those of the copy. */
export function ownBot(referee: Referee, name: string, bot: Bot): Player {
  const truth = referee.world;
  const copy = new World(truth.kit, truth.seats);
  const [dealer, doing] = [new Chance(), `The bot ${show(name)}`];
  const hasSecrets = truth.places.some(({ seen }) => seen !== 'everyone');
  const loan = { from: truth, seat: 0, settle: () => dealAnew(copy, truth, findSecrets(truth, loan.seat), dealer) };

  function disguise(move: Move, seat: number): string {
    return JSON.stringify(move, (_, value) => {
      const slot = typeof value === 'string' && hiddenSlot(truth, value, seat);
      return slot ? copy.read(slot.place)[slot.at]?.id : value;
    });
  }

  return (moves, seat, seed: Seed, turn) => {
    loan.seat = seat;
    copy.loan = loan;
    copy.mover = seat;
    copy.game.state = copyJson(truth.game.state);
    copy.chance.reset(seed, 2 * turn + 1);
    dealer.reset(seed, 2 * turn + 2);
    let [real, shown] = [moves, moves];
    if (hasSecrets && namesSecret(moves, truth, seat)) {
      // Sorted, since their order may follow what the pieces really are.
      const pairs = moves.map((move) => ({ move, text: disguise(move, seat) }));
      pairs.sort((one, other) => (one.text < other.text ? -1 : 1));
      [real, shown] = [pairs.map(({ move }) => move), pairs.map(({ text }) => JSON.parse(text))];
    }
    referee.note(doing);
    const chosen = bot(copy.game, shown.slice(), seat) as Move;
    const same = shown.indexOf(chosen);
    const move = real[same >= 0 ? same : shown.findIndex((one) => sameJson(one, chosen))];
    if (move) return move;
    const mend = 'It must return one of the moves that it is given';
    throw new Fault('wrong-answer', `${doing} chose ${show(chosen)}. ${mend}: ${show(shown)}.`);
  };
}
