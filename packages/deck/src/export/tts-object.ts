import { inch, mm, type Pair } from '@deckle/renderer';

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
  cards: { title: string; copies: number; sideways: boolean }[];
  custom: CustomDeck;
}

/** Pieces of one size and shape. */
export interface Pile {
  /** As they lie on their sheets. */
  size: Pair;
  sheets: Sheet[];
}

/** At a scale of 1 the game makes every card this high, and as wide as its picture then is. */
const NATURAL_HEIGHT = mm(80);
/** The game's unit of length, roughly. */
const UNIT = inch(1);
const BETWEEN_PILES = inch(1);

const tidy = (value: number) => +value.toFixed(4);

function* pileText({ size, sheets }: Pile, name: string, centre: number): Generator<string> {
  const scale = tidy(size[1] / NATURAL_HEIGHT);
  // Face down, and the right way up for the first seat.
  const place = { posX: tidy(centre / UNIT), posY: 1, posZ: 0, rotX: 0, rotY: 180, rotZ: 180 };
  const Transform = { ...place, scaleX: scale, scaleY: 1, scaleZ: scale };
  const designs = sheets.flatMap(({ key, cards, custom }) =>
    cards.map(({ title, copies, sideways }, slot) => ({
      copies,
      card: {
        Name: 'Card',
        Transform,
        Nickname: title,
        CardID: 100 * key + slot,
        SidewaysCard: sideways,
        CustomDeck: { [key]: custom },
      },
    })),
  );
  if (designs.length === 1 && designs[0]?.copies === 1) {
    yield JSON.stringify({ ...designs[0].card, Name: 'CardCustom' });
    return;
  }
  const deck = JSON.stringify({
    Name: 'DeckCustom',
    Transform,
    Nickname: name,
    SidewaysCard: designs.every(({ card }) => card.SidewaysCard),
    DeckIDs: designs.flatMap(({ card, copies }) => Array(copies).fill(card.CardID)),
    CustomDeck: Object.fromEntries(sheets.map(({ key, custom }) => [key, custom])),
  });
  let before = `${deck.slice(0, -1)},"ContainedObjects":[\n`;
  for (const { card, copies } of designs) {
    const line = JSON.stringify(card);
    for (let copy = 0; copy < copies; copy++) {
      yield before + line;
      before = ',\n';
    }
  }
  yield '\n]}';
}

/** Characters that are gathered for one write. */
const CHUNK = 1 << 18;

/** A saved object, with its piles side by side and a line for each copy. It comes in pieces, as there may be many. */
export async function* savedObject(name: string, piles: Pile[]): AsyncGenerator<Uint8Array> {
  let text = `{"SaveName":${JSON.stringify(name)},"ObjectStates":[\n`;
  let left = -(piles[0]?.size[0] ?? 0) / 2;
  for (const [index, pile] of piles.entries()) {
    if (index) text += ',\n';
    for (const part of pileText(pile, name, left + pile.size[0] / 2)) {
      text += part;
      if (text.length < CHUNK) continue;
      yield Buffer.from(text);
      text = '';
    }
    left += pile.size[0] + BETWEEN_PILES;
  }
  yield Buffer.from(`${text}\n]}\n`);
}
