import type { DeckEntry, SheetsEntry } from '../protocol.ts';
import { askServer } from './ask-server.ts';
import { takeSheets } from './changes/changes.ts';
import { state, update } from './state.ts';

let askedFor = 0;

/** Asks once for each version, and only while the sheets are looked at: they take every card. */
export async function wantSheets(): Promise<void> {
  const { version, decks } = state.catalog;
  if (askedFor === version) return;
  askedFor = version;
  try {
    const entries: SheetsEntry[] = await (await askServer(`/sheets?version=${version}`)).json();
    const byFolder = new Map(entries.map((entry, deck) => [decks[deck]?.folder ?? '', entry]));
    if (version === state.catalog.version) update({ sheets: { version, decks: byFolder } });
  } catch {
    // The server has a newer version or an error, and tells of either in an event.
  }
}

export async function downloadPdf(deck: number, { folder }: DeckEntry, isChanged = false): Promise<void> {
  if (state.downloading) return;
  update({ downloading: true, downloadError: undefined });
  try {
    const pdf = await takeSheets(deck, isChanged);
    const link = Object.assign(document.createElement('a'), {
      href: URL.createObjectURL(pdf),
      download: `${folder}${isChanged ? '-changed' : ''}.pdf`,
    });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } catch (error) {
    update({ downloadError: (error as Error).message });
  }
  update({ downloading: false });
}
