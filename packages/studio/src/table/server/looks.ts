import { createHmac } from 'node:crypto';
import type { Side } from '../../preview/protocol.ts';
import type { DrawnSide } from '../calls.ts';
import type { Card } from '../model/table.ts';
import type { LookOf, SideLook } from '../model/viewer.ts';

interface Picture {
  hash: string;
  image: Uint8Array;
  /** One of the cards that have it. */
  card: string;
  side: Side;
}

const POKER: SideLook = { width: 63.5, height: 88.9, radius: 3 };
const FOLDER = 'pictures/';

const deckOf = (card: string) => card.slice(0, card.indexOf('/'));

/** The last good drawing of each card, and the pictures by their addresses. */
export class Looks {
  readonly #secret: string;
  readonly #pictures = new Map<string, Picture>();
  readonly #sides = { front: new Map<string, SideLook>(), back: new Map<string, SideLook>() };
  /** New backs are shown all at once: one by one, they would tell which row each hidden card is. */
  readonly #heldBacks = new Map<string, SideLook>();
  /** What a deck's cards look like until they are drawn. */
  readonly #usual = new Map<string, Record<Side, SideLook>>();
  #lastBack = '';

  /** Without `secret`, anyone who has the deck's files could work an address out. */
  constructor(secret: string) {
    this.#secret = secret;
  }

  readonly of: LookOf = (card, side) => this.#sides[side].get(card) ?? this.#usual.get(deckOf(card))?.[side] ?? POKER;

  picture(id: string): Picture | undefined {
    return this.#pictures.get(FOLDER + id);
  }

  hasDeckOf(card: string): boolean {
    return this.#usual.has(deckOf(card));
  }

  /** The hashes of the pictures that a card is likely to have still. */
  hashesFor(card: string): string[] {
    const addresses = [this.of(card, 'front').picture, this.of(card, 'back').picture, this.#lastBack];
    return addresses.flatMap((address) => this.#pictures.get(address ?? '')?.hash ?? []);
  }

  /** Gives whether its front has changed. */
  take(card: string, drawn: Record<Side, DrawnSide>): boolean {
    const [front, back] = (['front', 'back'] as const).map((side): SideLook => {
      const { hash, image, ...shape } = drawn[side];
      const picture = FOLDER + createHmac('sha256', this.#secret).update(hash).digest('base64url').slice(0, 24);
      const bytes = image ?? this.#pictures.get(picture)?.image;
      if (bytes) this.#pictures.set(picture, { hash, image: bytes, card, side });
      return { ...shape, picture };
    }) as [SideLook, SideLook];
    const isNew = this.#sides.front.get(card)?.picture !== front.picture;
    this.#sides.front.set(card, front);
    this.#heldBacks.set(card, back);
    this.#lastBack = back.picture ?? '';
    if (!this.hasDeckOf(card)) this.#usual.set(deckOf(card), { front: { ...front, picture: undefined }, back });
    return isNew;
  }

  /** To be called when all these cards have been tried. It forgets any other. */
  finish(cards: Card[]): void {
    for (const [card, back] of this.#heldBacks) this.#sides.back.set(card, back);
    this.#heldBacks.clear();
    const ids = new Set(cards.map(({ id }) => id));
    for (const looks of Object.values(this.#sides))
      for (const card of looks.keys()) if (!ids.has(card)) looks.delete(card);
    for (const { id } of cards.toReversed()) {
      const [usual, back] = [this.#usual.get(deckOf(id)), this.#sides.back.get(id)];
      if (usual && back) usual.back = back;
    }
    const looks = [
      ...this.#sides.front.values(),
      ...this.#sides.back.values(),
      ...Array.from(this.#usual.values(), ({ back }) => back),
    ];
    const used = new Set(looks.map(({ picture }) => picture));
    for (const address of this.#pictures.keys()) if (!used.has(address)) this.#pictures.delete(address);
  }
}
