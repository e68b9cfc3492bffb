import type { DrafterOptions, SideRecord } from '@deckle/deck';
import type { Records } from '../messages.ts';
import { tellServer } from './tell-server.ts';

let handedOn: Records = new Map();
let unsent: Records = new Map();
let drafts: Records = new Map();
let unsentDrafts: Records = new Map();
const keys = new WeakMap<SideRecord, string>();
const painted = new WeakSet<SideRecord>();
const sent = new WeakSet<SideRecord>();

/** Milliseconds for which drafts are gathered into one message. */
const DRAFT_BATCH = 50;

/** A draft is never painted, and the next edit may come before the check, so it is handed on at once. */
function sendDraft(key: string, record: SideRecord): void {
  if (unsentDrafts.set(key, JSON.stringify(record)).size > 1) return;
  setTimeout(() => {
    void tellServer({ type: 'drafts', records: unsentDrafts });
    unsentDrafts = new Map();
  }, DRAFT_BATCH);
}

export function receiveDrafts(earlier: Records): void {
  drafts = earlier;
}

/** The records of this process, over those of earlier ones, which are parsed only when they are asked for. */
class SideRecords extends Map<string, SideRecord> {
  override get(key: string): SideRecord | undefined {
    const text = this.has(key) ? undefined : (handedOn.get(key) ?? drafts.get(key));
    if (!text) return super.get(key);
    const record: SideRecord = JSON.parse(text);
    painted.add(record);
    return record;
  }

  override set(key: string, record: SideRecord): this {
    keys.set(record, key);
    if (record.fitSizes && !this.has(key)) sendDraft(key, record);
    return super.set(key, record);
  }
}

export const records: DrafterOptions['records'] = new SideRecords();

export function receiveRecords(earlier: Records): void {
  handedOn = earlier;
}

/** Whether a side just like this one has been painted without a fault, here or in an earlier process. */
export const wasPainted = (record: SideRecord): boolean => painted.has(record);

/** Only such a record is handed on, so a side whose painting fails is tried, and reported, by each version. */
export function notePainted(record: SideRecord): void {
  painted.add(record);
  const key = keys.get(record);
  if (!key || sent.has(record)) return;
  sent.add(record);
  unsent.set(key, JSON.stringify({ ...record, scenes: {} }));
}

export function takeUnsentRecords(): Records {
  const taken = unsent;
  unsent = new Map();
  return taken;
}
