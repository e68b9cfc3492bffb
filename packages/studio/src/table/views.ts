// The table as one person may see it. The page shares this file. Lengths are millimetres, and a place is a centre.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Between the pieces in a zone, and round them. */
export const RIM = 4;

export const STOCK_KINDS = ['die', 'counter', 'pawn', 'cube', 'note'] as const;

/** A piece that comes from no deck. The page draws it. */
export interface Stock {
  kind: (typeof STOCK_KINDS)[number];
  /** Such as `#c0392b`. */
  color: string;
  /** Of a die. */
  sides?: number;
  /** Of a die or a counter. */
  value?: number;
  /** A note's words, or a counter's label. */
  text?: string;
}

export interface PieceView extends Size {
  /** Names a place rather than a card: it stays put in a shuffle, and changes when a piece leaves a hand. */
  handle: string;
  /** Of its corners. Absent for an outline that is not a rounded box, which only its picture shows. */
  radius?: number;
  /** The address of the side that this person sees, from the page's. Add `?large` for twice the pixels. */
  picture?: string;
  /** Only while this person sees its face: its name, and its card's id. */
  name?: string;
  card?: string;
  /** In a spread stack: degrees clockwise, about its own centre. */
  turn?: number;
  stock?: Stock;
}

/** One piece or several, which lie together. */
export interface StackView extends Point {
  id: string;
  /** Degrees clockwise. */
  turn: number;
  /** A higher one lies on top. */
  z: number;
  /** The zone that it lies in. A `pile` or a `row` has one stack, with the zone's own id, even when empty. */
  zone?: string;
  locked?: boolean;
  /** Its pieces lie side by side, from the left. */
  spread?: boolean;
  /** A private stack that its owner shows to all. */
  shown?: boolean;
  count: number;
  /** From the bottom up: all of them if it is spread, and else the top two. */
  pieces: PieceView[];
}

export interface ZoneView extends Point, Size {
  id: string;
  name: string;
  seat?: number;
  seen: 'everyone' | 'owner' | 'nobody';
  /** A `grid` and a `free` zone hold any number of stacks. */
  shape: 'pile' | 'row' | 'grid' | 'free';
  /** The seat's hand, which its cards are drawn to. */
  isHand?: boolean;
  /** `width` and `height` are those of one cell. A hexagon that is wider than high has a flat top. */
  grid?: Size & { cells: 'square' | 'hex'; columns: number; rows: number };
}

export interface Person {
  id: string;
  name: string;
  color: string;
  /** Absent for a spectator. */
  seat?: number;
  isHost?: boolean;
  isHere: boolean;
  /** Which of the game's bots this is. */
  bot?: string;
}

export interface LogLine {
  /** Counts up. */
  number: number;
  /** The name and colour of who did it. `text` then goes on from the name: "drew 2 from Deck". */
  by?: Pick<Person, 'name' | 'color'>;
  text: string;
  /** `text` is a move, in the words of the rules: "buy Gannet Rock". */
  isMove?: boolean;
}

/** A legal move. It is asked for by its place in the list. */
export interface MoveView {
  words: string;
  /** The handle of the piece that it is about, if that is in sight. */
  piece?: string;
  /** The face of that piece, if it lies open but deep in a pile. */
  buried?: PieceView;
  /** An earlier move does the same with another copy of the card. */
  isCopy?: boolean;
}

/** A game that has rules. */
export interface RulesView {
  /** `unlaid` is a table that was laid without the rules, which have no state for it. */
  mode: 'on' | 'off' | 'unlaid';
  /** Changes with the position, so that a move which comes late is refused. */
  round: number;
  /** Absent while the rules are being asked, and once the game is over. */
  turn?: number;
  /** Only for the seat whose turn it is. */
  moves: MoveView[];
  /** The public state. A line of the game's own `status` has no label. */
  status: { label?: string; text: string }[];
  /** Once the game is over. The highest wins. */
  scores?: number[];
  /** What went wrong in the rules or a bot. Only the host is told more than that. */
  fault?: { message: string; source?: string; command?: string };
  /** The names of those that can take a seat. */
  bots: string[];
  /** A recorded game. `at` of its moves have been played, and the host is told the `next`. */
  replay?: { at: number; length: number; next?: string; fault?: string };
}

export interface CardNote {
  card: string;
  /** The card's name. */
  name: string;
  by: string;
  text: string;
  /** ISO 8601. */
  at: string;
}

/** All of a view but its stacks and its log. Each field is sent whole when it changes. */
export interface Surround {
  /** The game's. */
  name: string;
  /** The id of this person. */
  you: string;
  people: Person[];
  /** How many the table is laid for. It is 0 until the game has loaded. */
  seats: number;
  /** The fewest and the most that it can be laid for. */
  players: [number, number];
  zones: ZoneView[];
  /** What a stack can be sorted by, besides names. */
  columns: string[];
  canUndo: boolean;
  /** This person's own, since a note would tell that its writer has seen the card. */
  notes: CardNote[];
  /** Null where the game has lost its rules. */
  rules?: RulesView | null;
  /** Only the host has these. */
  host?: {
    invite: string;
    watch: string;
    /** The invitation as rows of dark and light modules, where other devices can reach it. */
    qr?: boolean[][];
    saves: string[];
    /** Why the files do not load, or a card cannot be drawn. */
    problems: { message: string; card?: string; source?: string }[];
  };
}
