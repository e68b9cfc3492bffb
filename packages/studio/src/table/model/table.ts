// The true state of a table, secrets and all. It changes only by steps, which are what is stored.
import type { Move, Position, Seed, ZonePlan } from '@deckle/game';
import { LIMITS } from '../protocol.ts';
import type { LogLine, Point, Size, StackView, Stock, ZoneView } from '../views.ts';

/** Never changed, so that steps and their undoing can share it. */
export interface Piece {
  handle: number;
  up: boolean;
  turn?: number;
  /** A card's id and which copy this is, or else stock. */
  card?: string;
  copy?: number;
  stock?: Stock;
  /** Its place in the order of a grid or a free zone, if the rules put it there. */
  rank?: number;
}

export interface Stack extends Omit<StackView, 'count' | 'pieces'> {
  /** From the bottom up. */
  pieces: Piece[];
}

/** A row of a deck. */
export interface Card {
  id: string;
  deck: string;
  name: string;
  row: number;
  copies: number;
  cells: [column: string, text: string][];
  /** Its cell in the deck's `id` column, if no other card has that. */
  ownId?: string;
}

/** The sizes that a table was laid out for. They stay when the cards change. */
export interface Measures {
  /** Of a piece in each zone that has any, by the zone's name, and of one in any other. */
  zones: [string, Size][];
  usual: Size;
  /** The room for what lies in no zone. */
  shared: Size;
  seat: Size;
}

export interface Layout {
  seats: number;
  /** What it was worked out from. */
  plans: ZonePlan[];
  measures: Measures;
  zones: ZoneView[];
  /** Where new cards arrive. */
  inlet: Point;
}

/** What a game under rules has besides its pieces. `chance` and `seed` are secret. */
export interface Progress extends Omit<Position, 'seats' | 'zones'> {
  /** The number of moves so far. */
  played: number;
  /** Only while it and the moves alone lead here. */
  seed?: Seed;
  /** The host has switched the rules off. */
  isOff?: boolean;
}

/** Stands for a seat, and sees into every hand. */
export const OVERSEER = -1;

/** Null for a stack that is gone. */
export type Changes = [id: string, stack: Stack | null][];

export interface Step {
  stacks: Changes;
  counter: number;
  /** What becomes of the steps that can be undone. With `join`, it is undone with the last. Default: nothing. */
  history?: 'push' | 'join' | 'pop' | 'clear';
  /** Null for a table that no rules have laid. */
  progress?: Progress | null;
  /** The move that it plays, and whose that is. */
  move?: Move;
  seat?: number;
  line?: LogLine;
  layout?: Layout;
  cards?: Card[];
}

/** A table as plain data. */
export interface Snapshot {
  stacks: Stack[];
  counter: number;
  layout?: Layout;
  cards: Card[];
  log: LogLine[];
  history: { stacks: Changes; text: string; progress?: Progress; seat?: number }[];
  progress?: Progress;
  moves?: Move[];
}

const MOST_UNDONE = 50;

export class Table {
  readonly stacks = new Map<string, Stack>();
  cards = new Map<string, Card>();
  zones = new Map<string, ZoneView>();
  layout: Layout | undefined;
  /** Gives ids, handles and heights. It never goes back. */
  counter = 0;
  progress: Progress | undefined;
  readonly moves: Move[];
  readonly log: LogLine[];
  readonly history: Snapshot['history'];
  readonly #homes = new Map<number, string>();

  constructor(
    { stacks, log, history, moves = [], ...rest }: Snapshot = {
      stacks: [],
      counter: 0,
      cards: [],
      log: [],
      history: [],
    },
  ) {
    this.moves = [...moves];
    this.log = [...log];
    this.history = [...history];
    this.apply({ ...rest, stacks: stacks.map((stack) => [stack.id, stack]) });
  }

  stackWith(handle: number): Stack | undefined {
    return this.stacks.get(this.#homes.get(handle) ?? '');
  }

  get size(): number {
    return this.#homes.size;
  }

  zoneOf({ zone }: Stack): ZoneView | undefined {
    return this.zones.get(zone ?? '');
  }

  /** Whether a stack's faces, order and handles are kept from a seat, or from a spectator. */
  isClosedTo(stack: Stack, seat: number | undefined): boolean {
    const zone = this.zoneOf(stack);
    return zone?.seen === 'owner' && zone.seat !== seat && seat !== OVERSEER && !stack.shown;
  }

  sees(seat: number | undefined, piece: Piece, stack: Stack): boolean {
    return piece.up && !this.isClosedTo(stack, seat);
  }

  apply({ stacks, counter, history, line, layout, cards, progress, move, seat }: Step): void {
    const before: Changes = stacks.map(([id]) => [id, this.stacks.get(id) ?? null]);
    for (const [, stack] of before) for (const { handle } of stack?.pieces ?? []) this.#homes.delete(handle);
    for (const [id, stack] of stacks) {
      if (stack) this.stacks.set(id, stack);
      else this.stacks.delete(id);
      for (const { handle } of stack?.pieces ?? []) this.#homes.set(handle, id);
    }
    this.counter = counter;
    if (layout) [this.layout, this.zones] = [layout, new Map(layout.zones.map((zone) => [zone.id, zone]))];
    if (cards) this.cards = new Map(cards.map((card) => [card.id, card]));
    if (line && this.log.push(line) > LIMITS.log) this.log.shift();
    const entry = { stacks: before, text: line?.text ?? '', progress: this.progress, seat };
    if (history === 'push' && this.history.push(entry) > MOST_UNDONE) this.history.shift();
    const last = history === 'join' && this.history.pop();
    if (last) this.history.push({ ...last, stacks: [...new Map([...before, ...last.stacks])] });
    if (progress !== undefined) this.progress = progress ?? undefined;
    if (move) this.moves.push(move);
    this.moves.splice(this.progress?.seed ? this.progress.played : 0);
    if (history === 'pop') this.history.pop();
    if (history === 'clear') this.history.length = 0;
  }

  snapshot(): Snapshot {
    const { counter, layout, log, history, progress, moves } = this;
    const [stacks, cards] = [[...this.stacks.values()], [...this.cards.values()]];
    return { stacks, counter, layout, cards, log, history, ...(progress && { progress, moves }) };
  }
}
