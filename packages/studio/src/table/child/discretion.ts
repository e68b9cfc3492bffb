// The game's own words are made from the true position. This finds those that would tell someone a secret.
import { groupBy } from '@deckle/core';
import type { Move, Position } from '@deckle/game';
import { copyOf, mapStrings } from '../model/position.ts';
import type { ZoneView } from '../views.ts';

/** How many pieces are dealt anew, over all the worlds that are tried for one question. */
const MOST_WORK = 50_000;
const [FEWEST_WORLDS, MOST_WORLDS] = [8, 120];

/** A position that looks the same as the true one, and the piece that lies in each hidden one's place there. */
export interface World {
  position: Position;
  swap(id: string): string;
}

/** The ids of the pieces that a seat cannot see. Without a seat, those that someone cannot. */
export function hiddenFrom(plans: Pick<ZoneView, 'name' | 'seen'>[], { zones }: Position, seat?: number): Set<string> {
  const seen = new Map(plans.map(({ name, seen }) => [name, seen]));
  const isHidden = (zone: Position['zones'][number]) =>
    seen.get(zone.zone) === 'nobody' || (seen.get(zone.zone) === 'owner' && zone.seat !== seat);
  return new Set(zones.filter(isHidden).flatMap(({ pieces }) => pieces));
}

/** The hidden pieces of each deck go round their places, so that in a deck of usual size each comes to lie in every one. */
export function* otherWorlds(position: Position, hidden: Set<string>): Generator<World> {
  const decks = groupBy([...hidden].sort(), (id) => copyOf(id).card.split('/')[0]);
  const shifts = Math.max(0, ...Array.from(decks.values(), ({ length }) => length - 1));
  const size = position.zones.reduce((sum, { pieces }) => sum + pieces.length, 1);
  const count = Math.min(shifts, MOST_WORLDS, Math.max(FEWEST_WORLDS, Math.floor(MOST_WORK / size)));
  for (let world = 1; world <= count; world++) {
    const shift = Math.round((world * shifts) / count);
    const swaps = new Map(
      [...decks.values()].flatMap((ids) => ids.map((id, at) => [id, ids[(at + shift) % ids.length]])),
    );
    const swap = (id: string) => swaps.get(id) ?? id;
    const zones = position.zones.map((zone) => ({ ...zone, pieces: zone.pieces.map(swap) }));
    yield { position: { ...position, zones }, swap };
  }
}

/** The moves that name a hidden piece come last, in the order of its place: the rules' order may follow what it is. */
export function inPlainOrder(moves: readonly Move[], hidden: Set<string>): Move[] {
  const places = new Map(Array.from(hidden, (id, place) => [id, String(place).padStart(5, '0')]));
  const keyed = moves.map((move) => {
    const key = JSON.stringify(mapStrings(move, (text) => places.get(text) ?? text));
    return { move, key: key === JSON.stringify(move) ? '' : key };
  });
  return keyed.sort((a, b) => +(a.key > b.key) - +(a.key < b.key)).map(({ move }) => move);
}
