import type { DrawnCard } from '../build/draw-card.ts';
import { isLandscape } from './stand-up.ts';

/** A value of the game's `CustomDeck`. */
export interface CustomDeck {
  FaceURL: string;
  BackURL: string;
  NumWidth: number;
  NumHeight: number;
  BackIsHidden: boolean;
  UniqueBack: boolean;
  Type: number;
}

export interface Sheet {
  /** From 1, and distinct in the whole file. */
  key: number;
  cards: DrawnCard[];
  custom: CustomDeck;
}

/** Between two piles, in the game's units. A card is about 3 long. */
const SPACING = 4;

function pileObject(sheets: Sheet[], name: string, place: number) {
  // Face down, and the right way up for the first seat.
  const Transform = {
    posX: place * SPACING,
    posY: 1,
    posZ: 0,
    rotX: 0,
    rotY: 180,
    rotZ: 180,
    scaleX: 1,
    scaleY: 1,
    scaleZ: 1,
  };
  const cards = sheets.flatMap(({ key, cards, custom }) =>
    cards.flatMap((card, slot) =>
      Array.from({ length: card.copies }, () => ({
        Name: 'Card',
        Transform,
        Nickname: card.title,
        CardID: 100 * key + slot,
        SidewaysCard: isLandscape(card.front),
        CustomDeck: { [key]: custom },
      })),
    ),
  );
  if (cards.length === 1) return { ...cards[0], Name: 'CardCustom' };
  return {
    Name: 'DeckCustom',
    Transform,
    Nickname: name,
    SidewaysCard: cards.every((card) => card.SidewaysCard),
    DeckIDs: cards.map((card) => card.CardID),
    CustomDeck: Object.fromEntries(sheets.map(({ key, custom }) => [key, custom])),
    ContainedObjects: cards,
  };
}

/** The text of a saved object, with its piles side by side. */
export function savedObject(name: string, piles: Sheet[][]): string {
  const ObjectStates = piles.map((sheets, place) => pileObject(sheets, name, place));
  return `${JSON.stringify({ SaveName: name, ObjectStates }, undefined, 2)}\n`;
}
