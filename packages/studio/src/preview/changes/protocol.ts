// What the page is told of the cards that changed since the last print.

export interface ChangeEntry {
  title: string;
  copies: number;
  /** As in a build's report. */
  reason: string;
}

export interface ChangesEntry {
  /** When the last print was, in ISO 8601. */
  since: string;
  /** Each with its card's key. */
  print: (ChangeEntry & { key: string })[];
  takeOut: ChangeEntry[];
}

export interface ChangeCalls {
  /** For each deck: `null` if it was never printed, or its record cannot be read. */
  changes(request: undefined): (ChangesEntry | null)[];
  notePrinted(request: { deck: number; isChanged: boolean }): void;
}
