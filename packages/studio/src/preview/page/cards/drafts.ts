// What has been typed into rows. A draft lasts until a version of the deck has it, or until it is discarded.
import { notify } from '../../../ui/store.ts';
import { type Fault, isSameRow, type Texts } from '../../cards/protocol.ts';
import type { Item } from '../items.ts';
import { state } from '../state.ts';
import { type Rows, rowsOf, textsIn } from './rows.ts';

export interface Place {
  /** Its name. */
  deck: string;
  row: number;
}

export interface Draft extends Place {
  /** The row in the file, as far as this page knows. */
  was: Texts;
  /** What is not saved yet, in the order in which it was last typed. */
  unsaved: Texts;
  /** Versions up to this one lack some of what was saved. */
  after: number;
  /** Tells its texts from those that any draft had before. */
  revision: number;
  /** Why it was not saved. */
  faults: Fault[];
  /** The file has another row in its place. */
  isOvertaken?: boolean;
  isSaving?: boolean;
}

export const drafts = new Set<Draft>();
let revisions = 0;
let changes = 0;

/** Call it after any change to a draft. */
export function touch(): void {
  changes++;
  notify();
}

export const countChanges = (): number => changes;
export const isUnsaved = ({ unsaved }: Draft): boolean => Object.keys(unsaved).length > 0;
export const textsOfDraft = ({ was, unsaved }: Draft): Texts => ({ ...was, ...unsaved });
export const draftAt = ({ deck, row }: Place): Draft | undefined =>
  [...drafts].find((draft) => draft.deck === deck && draft.row === row);

export const placeOf = ({ deck, card }: Item): Place => ({
  deck: state.catalog.decks[deck]?.name ?? '',
  row: card?.row ?? 0,
});

/** The draft that a card is drawn from, while the version shown lacks it. */
export function draftFor(item: Item): Draft | undefined {
  const draft = drafts.size && item.card ? draftAt(placeOf(item)) : undefined;
  return draft && !draft.isOvertaken && (isUnsaved(draft) || draft.after >= state.catalog.version) ? draft : undefined;
}

/** What a row's inputs show. */
export function textsAt(place: Place): Texts | undefined {
  const [draft, rows] = [draftAt(place), rowsOf(place.deck)];
  return draft ? textsOfDraft(draft) : rows && textsIn(rows, place.row);
}

/** A row's draft, which is begun if it has none. */
export function beginDraft({ deck, row }: Place): Draft | undefined {
  const was = textsAt({ deck, row });
  const draft = draftAt({ deck, row }) ?? (was && { deck, row, was, unsaved: {}, after: 0, revision: 0, faults: [] });
  if (draft) drafts.add(draft);
  return draft;
}

export function revise(draft: Draft, unsaved: Texts): void {
  draft.unsaved = unsaved;
  draft.revision = ++revisions;
  if (!isUnsaved(draft)) Object.assign(draft, { faults: [], isOvertaken: false });
  const isKnown = draft.after < (rowsOf(draft.deck)?.version ?? 0);
  if (!isUnsaved(draft) && isKnown && !draft.isSaving) drafts.delete(draft);
  touch();
}

/** Holds the drafts against a deck's new rows. Gives those that have found their row again, and may now be saved. */
export function settleDrafts(rows: Rows): Draft[] {
  const found: Draft[] = [];
  for (const draft of drafts) {
    if (draft.deck !== rows.deck || draft.isSaving || draft.after >= rows.version) continue;
    if (!isUnsaved(draft)) {
      drafts.delete(draft);
      continue;
    }
    const isAt = (row: number) => rows.byNumber.has(row) && isSameRow(textsIn(rows, row) ?? {}, draft.was);
    // Rows may have come or gone above it.
    const places = isAt(draft.row) ? [draft.row] : [...rows.byNumber.keys()].filter(isAt);
    const [row] = places;
    if (row !== undefined && places.length === 1) {
      if (draft.isOvertaken) found.push(Object.assign(draft, { faults: [], isOvertaken: false }));
      draft.row = row;
    } else {
      draft.isOvertaken = true;
      draft.faults = [{ message: `${rows.label} changed on disk meanwhile. Nothing was overwritten.` }];
    }
  }
  touch();
  return found;
}
