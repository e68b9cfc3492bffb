// What the server and its render processes say to each other.

import type { TableCalls } from '../table/calls.ts';
import type { ReportCalls } from './around/calls.ts';
import type { CardCalls } from './cards/calls.ts';
import type { ChangeCalls } from './changes/protocol.ts';
import type { DesignCalls } from './design/calls.ts';
import type { Catalog, Findings, PictureAnswer, Problem, SheetsEntry, Side } from './protocol.ts';

/** Milliseconds without a key after which typing has come to rest. */
export const TYPING_REST = 400;

export interface Loaded extends Pick<Catalog, 'decks' | 'languages' | 'lang'> {
  /** The catalog's cards as JSON, which the server passes on unread: thousands of small objects are slow to copy. */
  cardsJson: string;
  cardCount: number;
  /** The deck's source and data: all that an edit may change. */
  ownFiles: string[];
  problems: Problem[];
}

export interface PictureRequest {
  /** Along the longer side. */
  pixels: number;
  /** The hash of the picture that the page has. */
  have?: string;
}

/** Cards that stopped an earlier process, by key, and must not be drawn again. */
export type Skipped = Map<string, Problem>;

/** The records of sides that were drawn and painted without an error, as JSON, by their keys. */
export type Records = Map<string, string>;

export interface Calls extends ReportCalls, CardCalls, ChangeCalls, DesignCalls, TableCalls {
  warmUp(request: undefined): void;
  /** Has the warm-up wait, since someone is typing. */
  noteKey(request: undefined): void;
  /** `drafts` are the records of what sides need for their `fitGroup`s, without which no such card can be shown. */
  load(request: { file: string; skipped: Skipped; lang?: string; drafts: Records }): Loaded;
  startCheck(earlier: Records): void;
  holdCheck(isHeld: boolean): void;
  card(request: PictureRequest & { card: number; side: Side; bleed: boolean; proof?: boolean }): PictureAnswer;
  sheets(request: undefined): SheetsEntry[];
  sheet(request: PictureRequest & { deck: number; page: number }): PictureAnswer;
  pdf(request: { deck: number }): { bytes?: Uint8Array; problems: Problem[] };
  changedPdf: Calls['pdf'];
}

export type RequestOf<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type AnswerOf<Name extends keyof Calls> = ReturnType<Calls[Name]>;

export interface CallMessage {
  id: number;
  name: keyof Calls;
  request: unknown;
}

/** What a process is about to do, so that the server can name it if nothing more is heard. */
export interface Task extends Pick<Problem, 'deck' | 'card' | 'side'> {
  /** Begins a sentence. */
  doing: string;
  /** The seconds for which it may keep the process from answering. */
  patience: number;
  key?: string;
}

export type ChildMessage =
  | { type: 'answer'; id: number; answer: unknown }
  | { type: 'refusal'; id: number; message: string }
  | { type: 'task'; task: Task | undefined }
  | { type: 'alive' }
  | { type: 'file'; path: string }
  | { type: 'idle' }
  | { type: 'findings'; findings: Findings; records: Records }
  | { type: 'drafts'; records: Records }
  | { type: 'uncaught'; problem: Problem };
