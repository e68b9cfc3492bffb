import { dirname } from 'node:path';
import { DeckleError } from '@deckle/core';
import { lockFolder } from '../../build/lock-folder.ts';
import type { Plan, PlannedCard } from '../../build/plan-deck.ts';
import { placeOf } from '../../build/report.ts';
import type { DrawnCard } from '../../draw/drafter.ts';
import type { DeckChanges, Print } from './changes.ts';
import { type Box, compare } from './compare.ts';
import { type Design, designOf, printsBacks } from './fingerprint.ts';
import { boxAfter, entriesBetween, readPrints, recordPathOf, type StoredPrint, writePrints } from './print-record.ts';

const withoutCards = ({ number, time, file }: Print): Print => ({ number, time, file });

/** The record of a deck's prints, and the cards that are being held against it. */
export class PrintLog {
  readonly #plan: Plan;
  readonly #path: string;
  readonly #prints: StoredPrint[];
  /** Those up to the one to compare with. */
  readonly #counted: StoredPrint[];
  readonly #drawn: [PlannedCard['id'], Design][] = [];

  private constructor(plan: Plan, path: string, prints: StoredPrint[], counted: StoredPrint[]) {
    this.#plan = plan;
    this.#path = path;
    this.#prints = prints;
    this.#counted = counted;
  }

  /** `since` is the number of a print, or the moment up to which prints count. */
  static async open(out: string, plan: Plan, since?: number | Date, signal?: AbortSignal): Promise<PrintLog> {
    const path = recordPathOf(out, plan);
    const prints = await readPrints(path, signal);
    const isCounted = ({ number, time }: Print) =>
      since instanceof Date ? new Date(time) <= since : number <= (since ?? Infinity);
    const counted = prints.slice(0, prints.findLastIndex(isCounted) + 1);
    const [first, last] = [prints[0], prints.at(-1)];
    // To fall back on nothing is right only if no earlier print has been merged away.
    const isUnknown =
      typeof since === 'number'
        ? since && counted.at(-1)?.number !== since
        : first && first.number > 1 && !counted.length;
    if (!isUnknown) return new PrintLog(plan, path, prints, counted);
    const asked = typeof since === 'number' ? `print ${since}` : 'print that early';
    const known = first ? `Its prints run from ${first.number} to ${last?.number}.` : 'It has none at all.';
    throw new DeckleError(
      'print',
      `The deck "${plan.deck.name}" has no ${asked} on record. ${known} With since 0, every card is new.`,
    );
  }

  get isEmpty(): boolean {
    return !this.#prints.length;
  }

  async add(card: DrawnCard, index: number): Promise<void> {
    this.#drawn[index] = [card.id, await designOf(this.#plan, card)];
  }

  #compare(before: Box) {
    const now: Box = new Map(this.#drawn.filter(Boolean));
    const leftOut = new Set(this.#plan.cards.map(({ id }) => id).filter((id) => !now.has(id)));
    return compare(before, now, { leftOut, withBacks: printsBacks(this.#plan) });
  }

  /** Of the cards that have been added. */
  changes(): DeckChanges {
    const { print, takeOut } = this.#compare(boxAfter(this.#counted));
    const since = this.#counted.at(-1);
    const prints = this.#prints.map(withoutCards);
    return { ...placeOf(this.#plan), ...(since && { since: withoutCards(since) }), prints, print, takeOut };
  }

  /** Notes that the cards were printed. */
  async record(file: string, signal?: AbortSignal): Promise<void> {
    const unlock = await lockFolder(dirname(this.#path), signal);
    await this.#record(file, signal).finally(unlock);
  }

  async #record(file: string, signal?: AbortSignal): Promise<void> {
    // Again, since another build or the preview may have added to it.
    const prints = await readPrints(this.#path, signal);
    const isLatest = this.#counted.length === this.#prints.length;
    const latest = boxAfter(prints);
    const { after } = this.#compare(isLatest ? latest : boxAfter(this.#counted));
    const cards = entriesBetween(latest, after);
    if (!cards.length) return;
    const last = prints.at(-1);
    const { print, takeOut } = compare(latest, after, { leftOut: new Set(), withBacks: true });
    // The same paper under new ids, rows or fingerprints is no new print.
    if (last && !print.length && !takeOut.length) last.cards = entriesBetween(boxAfter(prints.slice(0, -1)), after);
    else prints.push({ number: (last?.number ?? 0) + 1, time: new Date().toISOString(), file, cards });
    await writePrints(this.#path, prints, signal);
  }
}
