// What a game of Saltlight is made of: zones for its pieces, and a little public state.
import type { GameState, ZoneOptions } from 'deckle/game';
import type { Card } from './cards.ts';
import { minus, NOTHING, plus, TOKEN_NAMES, type Tokens } from './tokens.ts';

export const zones = {
  reference: { shape: 'pile', at: ['-31cm', 0] },
  deck: { seen: 'nobody', at: ['-19cm', '-6cm'] },
  discard: { shape: 'pile', at: ['-11cm', '-6cm'] },
  coast: { at: ['5cm', '-6cm'], size: ['21cm', '97mm'] },
  'spare salt': { shape: 'pile', at: ['20cm', '-6cm'] },
  'spare oil': { shape: 'pile', at: ['25cm', '-6cm'] },
  'spare pearl': { shape: 'pile', at: ['30cm', '-6cm'] },
  voyage: { at: [0, '6cm'], size: ['45cm', '97mm'] },
  harbour: { perSeat: true, size: ['27cm', '97mm'] },
  salt: { perSeat: true, shape: 'pile', size: ['56mm', '4cm'] },
  oil: { perSeat: true, shape: 'pile', size: ['56mm', '4cm'] },
  pearl: { perSeat: true, shape: 'pile', size: ['56mm', '4cm'] },
  /** The top of the deck while its owner may look at it. The first card is the next. */
  lookout: { seen: 'owner' },
} satisfies Record<string, ZoneOptions>;

/** What the seat whose turn it is must decide. */
export type Step = 'sail' | 'veto' | NonNullable<Card['asks']> | 'salvage' | 'swamped' | 'buy' | 'pay';

export interface Turn {
  seat: number;
  step: Step;
  revealed: number;
  bought: number;
  /** The id of the card that was just revealed, or that is being paid for. */
  card: string | null;
  /** The ids of the cards whose "once a turn" is spent. */
  used: string[];
  /** How many cards of the lookout are yet to be put in order. */
  unordered: number;
  wish: { kind: Card['kind']; prize: Tokens } | null;
}

export interface State {
  round: number;
  over: boolean;
  /** The supply has no limit, so these counts are the truth. The token pieces only show them. */
  purses: Tokens[];
  turn: Turn;
}

/** A move that is about a card. The table lights its `piece`, and `deckle balance` counts by it. */
export interface CardMove {
  type: 'buy' | 'trade' | 'veto' | 'order' | 'discard' | 'raise' | 'salvage';
  piece: string;
}

export type Move =
  | { type: 'reveal' | 'anchor' | 'keep' | 'decline' | 'end' }
  | CardMove
  | { type: 'pay'; tokens: Tokens }
  | { type: 'rob'; rival: number }
  | { type: 'wish'; kind: Card['kind'] };

export type Saltlight = GameState<unknown, keyof typeof zones, State>;

/** The same before it has its state. */
type Table = Omit<Saltlight, 'state'>;

const PURSE = { salt: 1, oil: 1, pearl: 0 };
const LAST_PURSE = { salt: 2, oil: 0, pearl: 0 };

const SPARE = { salt: 'spare salt', oil: 'spare oil', pearl: 'spare pearl' } as const;

export const newTurn = (seat: number): Turn => ({
  seat,
  step: 'sail',
  revealed: 0,
  bought: 0,
  card: null,
  used: [],
  unordered: 0,
  wish: null,
});

export function setup(game: Table): State {
  game.zone('reference').add(game.pieces('reference'));
  game.zone('deck').add(game.pieces('cards'));
  game.zone('deck').shuffle();
  const tokens = game.pieces('tokens');
  for (const name of TOKEN_NAMES) game.zone(SPARE[name]).add(tokens.filter((token) => token.name === name));
  // The last seat sees the fullest coast and has the last word, so it starts with the poorer pair.
  const purses = game.seats.map((seat) => (seat === game.seats.at(-1) ? LAST_PURSE : PURSE));
  for (const [seat, purse] of purses.entries()) showPurse(game, seat, purse);
  return { round: 1, over: false, purses, turn: newTurn(0) };
}

function showPurse(game: Table, seat: number, purse: Tokens) {
  for (const name of TOKEN_NAMES) {
    const pile = game.zone(name, seat);
    const lack = purse[name] - pile.size;
    if (lack > 0) game.zone(SPARE[name]).deal(pile, lack);
    if (lack < 0) pile.deal(game.zone(SPARE[name]), -lack);
  }
}

export const purseOf = ({ state }: Saltlight, seat = state.turn.seat) => state.purses[seat] ?? NOTHING;

export const rivalsOf = ({ seats, state }: Saltlight) => seats.filter((seat) => seat !== state.turn.seat);

function change(game: Saltlight, seat: number, how: typeof plus, tokens: Tokens) {
  if (tokens === NOTHING) return;
  const purse = how(purseOf(game, seat), tokens);
  game.state.purses[seat] = purse;
  showPurse(game, seat, purse);
}

export const gain = (game: Saltlight, tokens: Tokens, seat = game.state.turn.seat) => change(game, seat, plus, tokens);

/** As many of them as the seat has. */
export const lose = (game: Saltlight, tokens: Tokens, seat = game.state.turn.seat) => change(game, seat, minus, tokens);
