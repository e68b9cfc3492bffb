import type { Plan } from '@deckle/deck';
import type { Game } from './define-game.ts';
import type { Piece } from './game-state.ts';
import { planGame } from './plan-game.ts';
import type { ZonePlan } from './zones.ts';

/** The key of a piece's place in `kit.pieces`. It is not enumerable, so to users a piece is plain data. */
export const AT = Symbol('at');
export type KitPiece = Piece & { readonly [AT]: number };

/** One row of a deck. */
export interface KitCard {
  /** Its deck's folder and its own name, with a slash. */
  key: string;
  /** Its deck's place in the game's list. */
  deckAt: number;
  deck: string;
  name: string;
  /** As the spreadsheet shows it. */
  row: number;
  values: Readonly<Record<string, unknown>>;
  copies: KitPiece[];
}

/** All of a game that no move changes. */
export interface Kit {
  game: Game;
  plans: Plan[];
  players: [number, number];
  zones: ZonePlan[];
  cards: KitCard[];
  pieces: KitPiece[];
  /** For each piece, its card's place in `cards`. */
  cardAt: number[];
  byId: Map<string, KitPiece>;
  byDeck: Map<string, KitPiece[]>;
}

/** Another value in one cell. `card` is a place in `kit.cards`. */
export interface Change {
  card: number;
  column: string;
  value: number;
}

/** `plans` are those of the game's decks. */
export function kitOf(game: Game, plans: Plan[], change?: Change): Kit {
  const [cards, pieces, cardAt]: [KitCard[], KitPiece[], number[]] = [[], [], []];
  for (const [deckAt, { deck, folder, cards: planned }] of plans.entries())
    for (const { name, title, row, copies: count, values: given } of planned) {
      const key = `${folder}/${name}`;
      const values = Object.freeze({
        ...given,
        ...(change?.card === cards.length && { [change.column]: change.value }),
      });
      const copies = Array.from({ length: count }, (_, copy) => {
        const piece = { id: `${key}#${copy + 1}`, deck: deck.name, name: title, row: values };
        Object.freeze(Object.defineProperty(piece, AT, { value: pieces.length }));
        pieces.push(piece as unknown as KitPiece);
        cardAt.push(cards.length);
        return piece as unknown as KitPiece;
      });
      cards.push({ key, deckAt, deck: deck.name, name: title, row, values, copies });
    }
  const { players, zones } = planGame(game);
  const byId = new Map(pieces.map((piece) => [piece.id, piece]));
  const byDeck = new Map(plans.map(({ deck }) => [deck.name, pieces.filter((piece) => piece.deck === deck.name)]));
  return { game, plans, players, zones, cards, pieces, cardAt, byId, byDeck };
}

export const cardOf = (kit: Kit, piece: KitPiece): KitCard => kit.cards[kit.cardAt[piece[AT]] as number] as KitCard;
