// What a build reports of `changed`.

/** A time at which sheets were made. */
export interface Print {
  /** Counted from 1. */
  number: number;
  /** ISO 8601. */
  time: string;
  /** What was written, such as `print.pdf`. */
  file: string;
}

export interface ChangedCard {
  id: string;
  /** As the data gives it. For a card to take out, as it was when it was printed, and so is the row. */
  title: string;
  row: number;
  /** How many to print, or to take out. */
  copies: number;
  /** `front`, `back` and `both` say which side differs, and `copies` that only their number does. */
  reason: 'new' | 'removed' | 'copies' | 'front' | 'back' | 'both';
}

/** How a deck differs from what was printed of it. */
export interface DeckChanges {
  deck: string;
  /** In a deck with `languages`. */
  lang?: string;
  /** The print that it was compared with. Absent if there is none, so that every card is new. */
  since?: Print;
  /** All that were on record before this build, oldest first. */
  prints: Print[];
  print: ChangedCard[];
  takeOut: ChangedCard[];
  /** The absolute path of `changed.pdf`. Absent if there is nothing to print. */
  file?: string;
}

/** How many of each card are to be printed. */
export function copiesToPrint(cards: readonly { id: string }[], { print }: DeckChanges): number[] {
  const copies = new Map(print.map(({ id, copies }) => [id, copies]));
  return cards.map(({ id }) => copies.get(id) ?? 0);
}
