// What the server asks of a render process about the rows.
import type { PictureAnswer, Side } from '../protocol.ts';
import type { Fault, IconKey, RowChange, Texts } from './protocol.ts';

/** A picture's file is `folder + name + extension`, and its cell leaves out `prefix` and any `extension`. */
export interface PicturePlace {
  column: string;
  baseDir: string;
  prefix: string;
  folder: string;
  /** Blank unless the template adds it. */
  extension: string;
  /** The sheet has no column for pictures yet, and gets this one. */
  isNew?: boolean;
  /** Only the automatic template shows a new column by itself. */
  isUnshown?: boolean;
}

export type WorkedOut =
  | { faults: Fault[] }
  | { file: string; isChanged: true }
  | { file: string; expected: Uint8Array; bytes: Uint8Array; label: string; row: number; texts: Texts };

export interface CardCalls {
  /** The JSON of a `RowsEntry`: thousands of small objects are slow to copy. */
  rows(request: { deck: string }): string;
  iconKeys(request: { deck: string }): IconKey[];
  /** A card with other texts in its row. It has neither a picture nor a problem if they make no card. */
  draftCard(request: {
    card: number;
    side: Side;
    bleed: boolean;
    pixels: number;
    have?: string;
    texts: Texts;
  }): PictureAnswer & { isUnfit?: boolean };
  /** Does all that a key in this card, and a page's first look at the rows, would be the first to do. */
  rehearse(request: Parameters<CardCalls['draftCard']>[0]): void;
  picturePlace(request: { deck: string; column?: string }): PicturePlace;
  /** The file's bytes after a change. It writes nothing. */
  changeRow(request: RowChange & { newColumn?: string }): WorkedOut;
}
