// What the server and the page say of statistics, balance, the table and exports.
import type { BalanceFigures } from '@deckle/game';

/** How a card of a balance report stands in the deck of today. */
export interface CardNow {
  /** In the catalog. Absent if the card is gone. */
  key?: string;
  isChanged: boolean;
}

export type SuggestionNow =
  | { state: 'ready'; note?: string }
  | { state: 'applied' }
  /** `note` says why it cannot be applied. */
  | { state: 'outdated' | 'blocked'; note: string };

export interface Standing {
  /** Both are in the order of the report's own. */
  cards: CardNow[];
  suggestions: SuggestionNow[];
  /** Cards of its decks that it did not play. */
  added: number;
}

export interface BalanceAnswer {
  /** Changes with the stored report and with the deck. Nothing else is sent if the page said that it has this one. */
  stamp: string;
  /** Absent if there is none. */
  report?: { file: string; made: string; result: BalanceFigures; standing: Standing };
}

export interface ExportAnswer {
  ok: boolean;
  /** The one that holds all the files. */
  folder: string;
  fileCount: number;
  /** The first few, from `folder`. */
  files: string[];
  problemCount: number;
  problems: { severity: 'error' | 'warning' | 'notice'; code: string; message: string; card?: string }[];
}
