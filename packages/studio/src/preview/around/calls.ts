import type { DeckStats } from '@deckle/game';
import type { StoredBalance } from '../../report/stored-balance.ts';
import type { Standing } from './protocol.ts';

/** What a render process answers for the statistics and the balance report. */
export interface ReportCalls {
  stats(request: { deck: number }): DeckStats;
  compareReport(stored: StoredBalance): Standing;
  /** Works the edit out, and writes nothing. */
  editForSuggestion(request: { stored: StoredBalance; index: number }): {
    file: string;
    expected: Uint8Array;
    bytes: Uint8Array;
  };
}
