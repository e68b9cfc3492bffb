// What the server and the page say to each other. The page shares this file, so it imports nothing of Node's.
import type { TextPatch } from './text-patch.ts';

export type Side = 'front' | 'back';

export interface Problem {
  severity: 'error' | 'warning' | 'notice';
  code: string;
  message: string;
  deck?: string;
  /** The card's title and row, for people to read. */
  card?: string;
  side?: Side;
  /** A file, line and column; for an error, with the lines round it. */
  source?: string;
  /** Where on the card it is seen. */
  areas?: Area[];
}

export interface CardEntry {
  /** Stays the same from one version to the next. */
  key: string;
  /** An index into the catalog's decks. */
  deck: number;
  title: string;
  /** 0 for a card that is not in the spreadsheet. */
  row: number;
  copies: number;
  cells: [column: string, text: string][];
}

export interface DeckEntry {
  name: string;
  folder: string;
  /** The page does not read it, but `/events` was released with it. */
  hasBack: boolean;
  /** About the data as a whole. */
  warnings: Problem[];
}

/** One loading of the deck file. Requests name its `version`, and a card by its index. */
export interface Catalog {
  version: number;
  /** Those of all the decks. `POST /language?lang=de` loads a version in one of them, for every page. */
  languages: string[];
  /** That of this version. A deck shows its base if it lacks that, or until one is asked for. */
  lang?: string;
  decks: DeckEntry[];
  cards: CardEntry[];
}

export interface Status {
  file: string;
  loading: boolean;
  /** The language that was last asked for. The catalog lags behind it while it loads, or fails to. */
  lang?: string;
  /** Whether the catalog is older than the files, which do not load. */
  stale: boolean;
  problems: Problem[];
}

/** The cards from `from` up to `to` have been checked, and only those in `found` have problems. */
export interface Findings {
  from: number;
  to: number;
  found: [card: number, problems: Problem[]][];
}

/** What the page may change, and has. */
export interface Editing {
  /** Every POST but that of the language bears it, in `TOKEN_HEADER`. */
  token: string;
  isReadOnly: boolean;
  /** The labels of the edits that an undo and a redo would take. */
  undo?: string;
  redo?: string;
}

export const TOKEN_HEADER = 'x-deckle-token';

export interface ServerEvents {
  editing: Editing;
  catalog: Catalog;
  /** In place of `catalog`, at `/events?patches`: `cards` turns the JSON of the last event's cards into that of these. */
  patch: Omit<Catalog, 'cards'> & { cards: TextPatch };
  status: Status;
  findings: Findings;
}

/** In units from the top left of the trim. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface BoxEntry extends Area {
  path: string;
  /** As laid out, before any turning or scaling. */
  size: [width: number, height: number];
  source?: string;
  safe?: number;
}

/** A `fitGroup` of a side, with the size that it has in the whole deck. */
export interface FitGroupEntry {
  name: string;
  points: number;
  /** The first card that needs this size. Absent if none has to shrink. */
  setBy?: Pick<CardEntry, 'key' | 'title' | 'row'> & { side: Side };
}

export interface Picture {
  /** Of the trim, in units. */
  width: number;
  height: number;
  bleed: number;
  boxes: BoxEntry[];
  fitGroups?: FitGroupEntry[];
  hash?: string;
  /** A data URL. Left out if the page said that it has this `hash`. */
  image?: string;
}

/** Has no picture for a side that fails, or for a back that is not there. */
export interface PictureAnswer {
  picture?: Picture;
  problems: Problem[];
}

/** The print sheets of one deck. */
export interface SheetsEntry {
  count: number;
  problems: Problem[];
}
