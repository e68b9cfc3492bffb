import { inspect } from 'node:util';
import type { NoticeCode, WarningCode } from './warnings.ts';

/** A place in the user's own code. Lines and columns count from 1. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
}

/** Where a node stands: its path through the user's components and, under the command line, its JSX. */
export interface Origin {
  path: string;
  source?: SourceLocation;
}

export type ErrorCode =
  | 'unknown-prop'
  | 'invalid-prop'
  | 'invalid-child'
  | 'invalid-option'
  | 'empty-root'
  | 'layout-cycle'
  | 'grid'
  | 'image'
  | 'icon'
  | 'font'
  | 'data'
  | 'network'
  | 'deck'
  | 'game'
  | 'print'
  | 'write'
  | 'limit'
  | WarningCode
  | NoticeCode;

/** Every error that Deckle raises. Its message gives the place, the cause, the value received and the mend. */
export class DeckleError extends Error {
  override readonly name = 'DeckleError';
  readonly code: ErrorCode;
  /** The node's path through the user's components; empty when the error is not about a node. */
  readonly path: string;
  /** The JSX that made the node, when the command line loaded it. */
  declare readonly source?: SourceLocation;

  constructor(code: ErrorCode, message: string, origin?: Partial<Origin>, options?: ErrorOptions) {
    super(origin?.path ? `${origin.path}: ${message}` : message, options);
    this.code = code;
    this.path = origin?.path ?? '';
    if (origin?.source) this.source = origin.source;
  }
}

/** Gives a node's place to an error that was raised without one. Other errors pass unchanged. */
export function locate(error: unknown, origin: Origin): unknown {
  if (!(error instanceof DeckleError) || error.path) return error;
  return new DeckleError(error.code, error.message, origin, error.cause ? { cause: error.cause } : undefined);
}

/** A received value, short enough for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 120 ? `${value.slice(0, 120)}…` : value);
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 8, maxStringLength: 60 }).slice(0, 200);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What `read` gives, or undefined if it throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
