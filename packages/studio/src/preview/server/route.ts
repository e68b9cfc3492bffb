// What a part of the studio gives to the server. parts.ts lists them.
import type { ServerResponse } from 'node:http';
import { Refusal } from '../../http/refusal.ts';
import type { Journal } from './journal.ts';
import type { LiveDeck } from './live-deck.ts';

export interface Studio {
  deck: LiveDeck;
  journal: Journal;
}

export interface Asked {
  query: URLSearchParams;
  /** The JSON object that was posted. Nothing in it is checked. */
  body: Record<string, unknown>;
  /** What was posted, as it came. */
  bytes: Buffer;
  /** For an answer that is not JSON. */
  response: ServerResponse;
}

/** What it gives is sent as JSON, unless it has answered by itself. What it throws is told to the page. */
export type Route = (asked: Asked) => unknown;

/** By path. */
export interface Routes {
  /** GET. */
  reads?: Record<string, Route>;
  /** POST, with the page's token. */
  actions?: Record<string, Route>;
  /** As `actions`, but refused under `--read-only`. They write through the journal, and in no other way. */
  edits?: Record<string, Route>;
}

/** A whole number from a query, or from a body. */
export function whole(
  from: URLSearchParams | Asked['body'],
  name: string,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const text = String(from instanceof URLSearchParams ? from.get(name) : from[name]);
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Refusal(400, `${name} must be a whole number from ${least} to ${most}.`);
}
