// Watches plain games for how each card comes to a seat. That decides which experiment suits it, and nothing else.
import { AT, cardOf, type KitPiece } from '../kit.ts';
import type { Seed } from '../random.ts';
import type { Move } from '../rules.ts';
import type { Counts } from '../run/jobs.ts';
import type { Playout } from '../run/playout.ts';
import { NONE, type Place } from '../world.ts';
import { DrawFollower, pieceOf } from './follow-draws.ts';

export type Sign =
  /** Of a card: it was drawn into a seat's zone, turned up by a seat, or laid out by the setup. */
  | 'dealt'
  | 'turned'
  | 'laid'
  /** It was still where it had been turned up when another seat moved. */
  | 'lingered'
  /** It went from a shared zone that all see to a seat's, by a move that did not name it. */
  | 'handed'
  /** A move about it was made by another seat than it was dealt to. */
  | 'passed'
  /** These three have a type of move. In a game, one was legal; one was made; one brought the card to its seat's zone. */
  | 'offered'
  | 'made'
  | 'taken';

const signKey = (card: number, sign: Sign, type = ''): string => `${card} ${sign} ${type}`;

export function surveyGame(playout: Playout, seed: Seed, counts: Counts): readonly number[] | undefined {
  const { world } = playout.referee;
  const { kit, places } = world;
  function note(piece: KitPiece, sign: Sign, type?: string): void {
    const key = signKey(kit.cardAt[piece[AT]] as number, sign, type);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const [dealtTo, lying, offered] = [new Map<KitPiece, number>(), new Set<KitPiece>(), new Map<object, Set<string>>()];
  /** Who took it by a move. To draw it later from their own pile, as in a deck-builder, is no gift of chance. */
  const bought = new Map<KitPiece, number>();
  let last: Move | undefined;
  const follower = new DrawFollower(world, ({ piece, seat, isOwn }) => {
    if (isOwn && bought.get(piece) === seat) return;
    note(piece, isOwn ? 'dealt' : seat === NONE ? 'laid' : 'turned');
    if (isOwn) dealtTo.set(piece, seat);
    else if (seat !== NONE) lying.add(piece);
  });
  return playout.play(seed, {
    watcher: {
      shuffled: (list) => follower.shuffled(list),
      moved(piece, from, to) {
        const [source, { owner, seen }] = [places[from], places[to] as Place];
        lying.delete(piece);
        if (owner === NONE && seen === 'nobody') bought.delete(piece);
        if (owner === NONE && seen === 'nobody') dealtTo.delete(piece);
        if (piece === follower.about) {
          if (owner === world.mover && source?.owner !== owner) {
            note(piece, 'taken', last?.type);
            bought.set(piece, owner);
          }
        } else if (owner !== NONE && source?.owner === NONE && source.seen === 'everyone' && last)
          note(piece, 'handed');
        follower.moved(piece, from, to);
      },
    },
    offer(moves, seat) {
      if (seat !== world.mover) {
        for (const piece of lying) note(piece, 'lingered');
        lying.clear();
      }
      for (const move of moves) {
        const piece = pieceOf(world, move, seat);
        if (!piece) continue;
        const types = offered.get(cardOf(kit, piece)) ?? new Set();
        if (!types.has(move.type)) note(piece, 'offered', move.type);
        offered.set(cardOf(kit, piece), types.add(move.type));
      }
      return moves;
    },
    chosen(move, seat) {
      last = move;
      follower.chosen(move, seat);
      const piece = follower.about;
      if (piece) note(piece, 'made', move.type);
      if (piece && (dealtTo.get(piece) ?? seat) !== seat) note(piece, 'passed');
      if (piece) dealtTo.delete(piece);
    },
  });
}
