import type { Person, Point } from '../views.ts';
import type { Piece, Stack, Step, Table } from './table.ts';

/** Why a request is not carried out, for the person to read. It must give no secret away. */
export class Refused extends Error {}

/** A piece that has changed its stack. */
export interface Flight {
  handle: number;
  was: number;
  from: string;
  to: string;
}

/** A step, with what the page needs to show it in motion. */
export interface Outcome {
  step: Step;
  flights: Flight[];
  shaken: string[];
}

/** A step in the making. The table stays as it is, so a refusal at any point leaves no trace. */
export class Draft {
  readonly table: Table;
  readonly flights: Flight[] = [];
  readonly shaken: string[] = [];
  readonly #changes = new Map<string, Stack | null>();
  #counter: number;

  constructor(table: Table) {
    this.table = table;
    this.#counter = table.counter;
  }

  next(): number {
    return ++this.#counter;
  }

  stack(id: string): Stack | undefined {
    return (this.#changes.has(id) ? this.#changes.get(id) : this.table.stacks.get(id)) ?? undefined;
  }

  /** Of the stacks that there would be. */
  ids(): string[] {
    return [...new Set([...this.table.stacks.keys(), ...this.#changes.keys()])].filter((id) => this.stack(id));
  }

  /** An empty stack goes, unless it is a zone's own. */
  set(stack: Stack): void {
    this.#changes.set(stack.id, stack.pieces.length || stack.id === stack.zone ? stack : null);
  }

  remove(id: string): void {
    this.#changes.set(id, null);
  }

  /** A new stack, above all others. */
  lay(pieces: Piece[], { x, y }: Point, more: Partial<Stack> = {}): Stack {
    const z = this.next();
    const stack = { id: `s${z}`, x, y, z, turn: 0, pieces, ...more };
    this.set(stack);
    return stack;
  }

  /** Without `text` the log says nothing. */
  finish(text: string | undefined, by?: Pick<Person, 'name' | 'color'>, more: Partial<Step> = {}): Outcome {
    const number = (this.table.log.at(-1)?.number ?? 0) + 1;
    const line = text ? { number, by: by && { name: by.name, color: by.color }, text } : undefined;
    const { flights, shaken } = this;
    return { step: { stacks: [...this.#changes], counter: this.#counter, line, ...more }, flights, shaken };
  }
}
