// The true state of a table, secrets and all. It changes only by steps, which are what is stored.
import type { ZonePlan } from '@deckle/game';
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

/** Null for a stack that is gone. */
export type Changes = [id: string, stack: Stack | null][];

export interface Step {
  stacks: Changes;
  counter: number;
  /** What becomes of the steps that can be undone. Default: nothing. */
  history?: 'push' | 'pop' | 'clear';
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
  history: { stacks: Changes; text: string }[];
}

const MOST_UNDONE = 50;

export class Table {
  readonly stacks = new Map<string, Stack>();
  cards = new Map<string, Card>();
  zones = new Map<string, ZoneView>();
  layout: Layout | undefined;
  /** Gives ids, handles and heights. It never goes back. */
  counter = 0;
  readonly log: LogLine[];
  readonly history: Snapshot['history'];
  readonly #homes = new Map<number, string>();

  constructor(
    { stacks, log, history, ...rest }: Snapshot = { stacks: [], counter: 0, cards: [], log: [], history: [] },
  ) {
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
    return zone?.seen === 'owner' && zone.seat !== seat && !stack.shown;
  }

  sees(seat: number | undefined, piece: Piece, stack: Stack): boolean {
    return piece.up && !this.isClosedTo(stack, seat);
  }

  apply({ stacks, counter, history, line, layout, cards }: Step): void {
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
    if (history === 'push' && this.history.push({ stacks: before, text: line?.text ?? '' }) > MOST_UNDONE)
      this.history.shift();
    if (history === 'pop') this.history.pop();
    if (history === 'clear') this.history.length = 0;
  }

  snapshot(): Snapshot {
    const { counter, layout, log, history } = this;
    return { stacks: [...this.stacks.values()], counter, layout, cards: [...this.cards.values()], log, history };
  }
}
