import { shareOf } from '../bots/player.ts';
import { AT, cardOf, type KitCard, type KitPiece } from '../kit.ts';
import { deriveSeed, type Seed } from '../random.ts';
import type { Move } from '../rules.ts';
import type { Batch, Choice, Experiment, Grant } from '../run/jobs.ts';
import type { Playout, Steering } from '../run/playout.ts';
import { type Swap, swapper } from '../run/swap.ts';
import { type Draw, DrawFollower, pieceOf, UNSHUFFLED } from './follow-draws.ts';

/** One seed, on which a game is played as it comes, and then again for each experiment, with one seat treated. */
class Pairing {
  readonly #playout: Playout;
  readonly #seed: Seed;
  readonly #seat: number;
  /** Which of the seat's draws is changed, as a part of a usual game's. It is fixed before the game, so it biases nothing. */
  readonly #when: number;

  constructor(playout: Playout, seed: Seed, seat: number) {
    this.#playout = playout;
    this.#seed = seed;
    this.#seat = seat;
    this.#when = ((deriveSeed(seed, -3, 0)[0] as number) >>> 0) / 2 ** 32;
  }

  /** A game that is given up is a tie: leaving it out would hide that the card had caused that. */
  #share(steering: Steering): number {
    const scores = this.#playout.play(this.#seed, steering);
    return scores ? shareOf(scores, this.#seat) : 1 / this.#playout.referee.world.seats;
  }

  /** Tells `onDraw` of the draw that each grant changes. */
  #follow(grants: Grant[], onDraw: (grant: Grant, draw: Draw) => void): DrawFollower {
    const { world } = this.#playout.referee;
    const [own, all] = [world.kit.plans.map(() => 0), world.kit.plans.map(() => 0)];
    return new DrawFollower(world, (draw) => {
      if (draw.seat !== this.#seat) return;
      const { deckAt } = cardOf(world.kit, draw.piece);
      const [ownNumber, number] = [draw.isOwn ? (own[deckAt] as number)++ : -1, (all[deckAt] as number)++];
      for (const grant of grants)
        if (Math.floor(this.#when * grant.draws) === (grant.onlyOwn ? ownNumber : number))
          if (world.kit.cards[grant.card]?.deckAt === deckAt) onDraw(grant, draw);
    });
  }

  #isAbout(move: Move, { card, types }: Choice): boolean {
    const { world } = this.#playout.referee;
    const piece = pieceOf(world, move, this.#seat);
    return piece !== undefined && world.kit.cardAt[piece[AT]] === card && (!types || types.includes(move.type));
  }

  /** The game as it comes. It shows which experiments would reach their card, since up to then they play alike. */
  control(grants: Grant[], choices: Map<number, Choice>) {
    const { world } = this.#playout.referee;
    const [swaps, open] = [new Map<Grant, Swap | 'same'>(), new Set<Choice>()];
    const follower: DrawFollower = this.#follow(grants, (grant, draw) => {
      const { copies } = world.kit.cards[grant.card] as KitCard;
      const copy = copies.find((piece) => follower.couldBe(piece, draw));
      const shuffle = draw.shuffle === UNSHUFFLED ? undefined : draw.shuffle;
      if (copies.includes(draw.piece)) swaps.set(grant, 'same');
      else if (copy) swaps.set(grant, { pieces: [copy.id, draw.piece.id], shuffle });
    });
    const share = this.#share({
      watcher: follower,
      chosen: (move, seat) => follower.chosen(move, seat),
      offer: (moves, seat) => {
        if (seat !== this.#seat || !choices.size) return moves;
        for (const move of moves) {
          const piece = pieceOf(world, move, seat);
          const choice = piece && choices.get(world.kit.cardAt[piece[AT]] as number);
          if (!choice || open.has(choice) || !this.#isAbout(move, choice)) continue;
          if (moves.some((other) => !this.#isAbout(other, choice))) open.add(choice);
        }
        return moves;
      },
    });
    return { share, swaps, open };
  }

  /** NaN if the setup does not treat the two pieces alike, so that the card did not come. */
  granted(grant: Grant, swap: Swap): number {
    const swapping = swapper(swap);
    if (swap.shuffle !== undefined) return this.#share({ swap, watcher: swapping });
    let came: KitPiece | undefined;
    const follower = this.#follow([grant], (_, { piece }) => {
      came = piece;
    });
    const watcher = Object.assign(follower, swapping);
    const share = this.#share({ swap, watcher, chosen: (move, seat) => follower.chosen(move, seat) });
    return came?.id === swap.pieces[0] ? share : NaN;
  }

  /** The seat takes the card when it first has the choice, or else never while it has another move. */
  chosen(choice: Choice, isTaken: boolean): number {
    let isDone = false;
    return this.#share({
      offer: (moves, seat) => {
        if (seat !== this.#seat || isDone || !moves.some((move) => this.#isAbout(move, choice))) return moves;
        const left = moves.filter((move) => this.#isAbout(move, choice) === isTaken);
        if (!left.length || left.length === moves.length) return moves;
        isDone = isTaken;
        return left;
      },
    });
  }
}

export function experimentsTrial(playout: Playout, experiments: Experiment[]) {
  const grants = experiments.filter((one) => one.kind === 'grant');
  const choices = new Map(experiments.filter((one) => one.kind === 'choice').map((one) => [one.card, one]));
  return (seed: Seed, index: number, { rows }: Batch, at: number): void => {
    const pairing = new Pairing(playout, seed, index % playout.referee.world.seats);
    const { share, swaps, open } = pairing.control(grants, choices);
    const difference = (one: Experiment) => {
      if (one.kind === 'choice') return open.has(one) ? pairing.chosen(one, true) - pairing.chosen(one, false) : NaN;
      const swap = swaps.get(one);
      return swap === 'same' ? 0 : swap ? pairing.granted(one, swap) - share : NaN;
    };
    rows.set(experiments.map(difference), at);
  };
}
