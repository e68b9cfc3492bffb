// What the page and the server say to each other, as JSON over the WebSocket at `socket`, beside the page.
import type { CardNote, LogLine, PieceView, Point, StackView, Stock, Surround } from './views.ts';

/** A whole stack, or one piece by its handle. From another's hand, a piece is taken at random. */
export type Pick = { stack: string } | { piece: string };

export type Action =
  /** A place in a zone snaps to it, as `landing` says. With `down`, what leaves a hand or a hidden pile stays hidden. */
  | { type: 'move'; moves: (Point & { pick: Pick })[]; down?: boolean }
  /** On top of a stack, or with `index` pieces below: 0 is underneath. It also orders one's own hand. */
  | { type: 'put'; picks: Pick[]; onto: string; index?: number; down?: boolean }
  /** Makes one stack, where the first pick lies. */
  | { type: 'gather'; picks: Pick[] }
  | { type: 'flip'; picks: Pick[] }
  | { type: 'turn'; picks: Pick[]; by: number }
  /** Shuffles stacks and rolls dice. */
  | { type: 'shuffle'; picks: Pick[] }
  | { type: 'lock'; picks: Pick[]; locked: boolean }
  /** Lays the top `count` pieces, or half of them, beside the stack. */
  | { type: 'split'; stack: string; count?: number }
  /** To one's own hand. */
  | { type: 'draw'; stack: string; count: number }
  /** To each seat that is taken or holds cards; to every seat if the dealer is alone. */
  | { type: 'deal'; stack: string; count: number }
  | { type: 'fan'; stack: string; spread: boolean }
  /** By a column, or by name. All its faces must be in sight. */
  | { type: 'sort'; stack: string; by?: string }
  | { type: 'show'; stack: string; shown: boolean }
  /** Both answer with `seen`, and tell the others. `peek` at a stack is at its top piece. */
  | { type: 'peek'; pick: Pick }
  | { type: 'search'; stack: string }
  | { type: 'add'; stock: Stock; x: number; y: number }
  /** Only stock can be changed or removed. `by` is added to its value. */
  | { type: 'change'; piece: string; by?: number; value?: number; text?: string; color?: string }
  | { type: 'remove'; picks: Pick[] }
  | { type: 'undo' };

export type Request =
  | Action
  | { type: 'rename'; name?: string; color?: string }
  /** Any free seat, or null to watch. The host, alone, plays hot seat so. */
  | { type: 'sit'; seat: number | null }
  | { type: 'note'; card: string; text: string }
  /** One of `rules.moves`, by its index. */
  | { type: 'play'; round: number; move: number }
  // These are the host's.
  /** Switches the rules on or off. To switch them on again asks them anew, after a fault. */
  | { type: 'rules'; on: boolean }
  /** Gives free seats, a bot's or one's own to a bot. */
  | { type: 'bot'; seats: number[]; bot: string }
  /** Shows a replay after so many moves. */
  | { type: 'seek'; to: number }
  | { type: 'reset'; seats?: number }
  | { type: 'save' | 'load'; name: string }
  /** Frees a person's seat, and ends their link to it. */
  | { type: 'dismiss'; person: string }
  /** Answers with everyone's `notes`, and their `csv`. */
  | { type: 'notes' };

/** A pointer, and where the things that it drags are just now. Nothing has moved until they are dropped. */
export interface Pointing extends Point {
  carrying?: (Point & { pick: Pick })[];
}

export type ToServer =
  /**
   * The first message. `token` is a link's, or one's own from `welcome`. With an invitation, `earlier` is the token that
   * this browser last had: it gets that place back, unless someone is at it.
   */
  | { type: 'hello'; token: string; earlier?: string }
  | { type: 'request'; id: number; request: Request }
  /** At most 30 a second. Null when the pointer has left. */
  | { type: 'point'; at: Pointing | null };

export interface Patch {
  surround?: Partial<Surround>;
  /** New or changed. */
  stacks?: StackView[];
  removed?: string[];
  /** New lines. */
  log?: LogLine[];
  /** For motion: where a piece that was not in sight under this handle comes from. */
  arrivals?: [handle: string, from: Pick][];
  /** The ids of stacks that were shuffled or rolled. */
  shaken?: string[];
}

export interface Answer {
  /** Why nothing was done, for the person to read. */
  refusal?: string;
  /** From the bottom up. */
  seen?: PieceView[];
  notes?: CardNote[];
  csv?: string;
}

export type ToPage =
  /** The whole view, on each connection. `token` is this person's own. */
  | { type: 'welcome'; token: string; surround: Surround; stacks: StackView[]; log: LogLine[] }
  | ({ type: 'patch' } & Patch)
  /** It follows the patch of its request, which has been stored by then. */
  | ({ type: 'answer'; id: number } & Answer)
  /** What a pointer drags out of a hand is left out. */
  | { type: 'point'; person: string; at: Pointing | null };

/** The server ends a connection with this code, and a reason to show, where it is no use to connect again. */
export const TURNED_AWAY = 4403;

export const LIMITS = {
  /** Of a message, in bytes. */
  message: 128_000,
  /** In one request. */
  picks: 1000,
  /** In one pointing. */
  carrying: 50,
  /** In characters. */
  name: 40,
  text: 500,
  /** How far the table reaches from its centre. */
  reach: 10_000,
  /** Of a counter, either side of 0. */
  value: 1e6,
  /** Lines of the log that are kept. */
  log: 200,
};
