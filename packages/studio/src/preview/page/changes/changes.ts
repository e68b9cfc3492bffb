// The cards that differ from the last print, and the page's part in the record of prints.
import { notify } from '../../../ui/store.ts';
import type { ChangesEntry } from '../../changes/protocol.ts';
import { askServer } from '../ask-server.ts';
import { post, untilSaved } from '../edits.ts';
import { state } from '../state.ts';
import { tell } from '../toasts.tsx';

/** By the deck's folder. They may be of an older version, while the new ones are worked out. */
let decks = new Map<string, ChangesEntry>();
let marks = new Map<string, string>();
let asked = 0;

export const changedDecks = () => decks;
export const markOf = (key: string): string => marks.get(key) ?? '';

export async function findChanges(): Promise<void> {
  const [{ catalog }, turn] = [state, ++asked];
  try {
    const entries: (ChangesEntry | null)[] = await (await askServer(`/changes?version=${catalog.version}`)).json();
    if (turn !== asked) return;
    decks = new Map(entries.flatMap((entry, deck) => (entry ? [[catalog.decks[deck]?.folder ?? '', entry]] : [])));
    const cards = entries.flatMap((entry) => entry?.print ?? []);
    const words = ({ reason, copies }: (typeof cards)[number]) =>
      reason === 'new' ? 'new' : reason === 'copies' ? `${copies} more` : 'changed';
    marks = new Map(cards.map((card) => [card.key, words(card)]));
    notify();
  } catch {
    // The server has a newer version or an error, and tells of either in an event.
  }
}

/** Gives a deck's sheets, or only those of its changed cards, and has them counted as printed. */
export async function takeSheets(deck: number, isChanged = false): Promise<Blob> {
  await untilSaved();
  const { version } = state.catalog;
  const pdf = await (await askServer(`/pdf?deck=${deck}&version=${version}&changed=${isChanged}`)).blob();
  if (!state.editing.isReadOnly)
    post('/printed', { deck, version, isChanged }).then(findChanges, (error: Error) =>
      tell(`These sheets are not on record as printed. ${error.message}`, 'error'),
    );
  return pdf;
}
