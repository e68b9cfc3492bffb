// What a seat cannot see. Every bot gets its worlds from here.
import { AT, type Kit, type KitPiece } from '../kit.ts';
import { type Chance, seedOf } from '../random.ts';
import { runSetup } from '../set-up.ts';
import { NONE, World } from '../world.ts';

/** The unseen pieces of one deck, in the order of the kit, which tells nothing, and the places that they fill. */
export interface Pool {
  pieces: KitPiece[];
  slots: { place: number; at: number }[];
}

const PROBES = 64;
const probed = new WeakMap<Kit, Map<number, Set<string>>>();

/** The decks of which chance decides what the setup leaves out. Of the others, everyone knows what is not in the game. */
function decksCutByChance({ kit, seats }: World): Set<string> {
  const bySeats = probed.get(kit) ?? new Map<number, Set<string>>();
  probed.set(kit, bySeats);
  const known = bySeats.get(seats);
  if (known) return known;
  const [decks, trial] = [new Set<string>(), new World(kit, seats)];
  let first: Int32Array | undefined;
  for (let probe = 0; probe < PROBES; probe++) {
    runSetup(trial, seedOf(probe));
    first ??= trial.homes.slice();
    for (const piece of kit.pieces)
      if ((first[piece[AT]] === NONE) !== (trial.homes[piece[AT]] === NONE)) decks.add(piece.deck);
  }
  bySeats.set(seats, decks);
  return decks;
}

/** With `NONE` as the seat, what no seat at all can see. */
export function findSecrets(world: World, seat: number): Pool[] {
  const hidden = world.places.map(({ seen }, place) =>
    seat === NONE ? seen === 'nobody' : world.isHidden(place, seat),
  );
  const pools = new Map<string, Pool>();
  for (const [place, list] of world.lists.entries()) {
    if (!hidden[place]) continue;
    for (let at = 0; at < list.length; at++) {
      const { deck } = list[at] as KitPiece;
      if (!pools.has(deck)) pools.set(deck, { pieces: [], slots: [] });
      pools.get(deck)?.slots.push({ place, at });
    }
  }
  const found: Pool[] = [];
  for (const [deck, pieces] of world.kit.byDeck) {
    const pool = pools.get(deck);
    if (!pool) continue;
    let withRest: boolean | undefined;
    for (const piece of pieces) {
      const place = world.homes[piece[AT]] as number;
      if (place === NONE) withRest ??= world.veiled.includes(deck) || decksCutByChance(world).has(deck);
      if (place === NONE ? withRest : hidden[place]) pool.pieces.push(piece);
    }
    found.push(pool);
  }
  return found;
}

/** Makes `copy`'s pieces lie as those of `truth` do, but for the secrets, which `chance` deals anew. */
export function dealAnew(copy: World, truth: World, secrets: Pool[], chance: Chance): void {
  copy.copyPieces(truth);
  for (const { pieces, slots } of secrets) {
    const dealt = pieces.slice();
    chance.shuffle(0, dealt);
    for (let next = 0; next < dealt.length; next++) {
      const piece = dealt[next] as KitPiece;
      const slot = slots[next];
      copy.homes[piece[AT]] = slot ? slot.place : NONE;
      if (slot) (copy.lists[slot.place] as KitPiece[])[slot.at] = piece;
    }
  }
}

/** Where the piece with this id lies, if there is one, and the seat cannot see it. */
export function hiddenSlot(world: World, id: string, seat: number): Pool['slots'][number] | undefined {
  const piece = world.kit.byId.get(id);
  const place = piece ? (world.homes[piece[AT]] as number) : NONE;
  if (!piece || place === NONE || !world.isHidden(place, seat)) return undefined;
  return { place, at: (world.lists[place] as KitPiece[]).indexOf(piece) };
}
