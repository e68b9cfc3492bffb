// Typing, saving, and the other changes to rows.
import { useEffect } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { DroppedPicture, RowChange, RowOutcome } from '../../cards/protocol.ts';
import { Refused } from '../ask-server.ts';
import { holdEdits, inTurn, post, sendHeldEdits } from '../edits.ts';
import { state } from '../state.ts';
import { tell } from '../toasts.tsx';
import {
  beginDraft,
  type Draft,
  draftAt,
  drafts,
  isUnsaved,
  type Place,
  revise,
  settleDrafts,
  textsAt,
  touch,
} from './drafts.ts';
import { goToRow } from './follow.ts';
import { fetchRows, type Rows, rowsOf, textsIn } from './rows.ts';

/** Milliseconds without a key after which typing is saved. Each save has the deck loaded again. */
const PAUSE = 1500;

let timer: number | undefined;
let lastTyped: Draft | undefined;
let isChanging = false;
/** The last version from before rows were added or deleted here. */
let movedAfter = 0;

export const loadRows = (deck: string): Promise<void> =>
  fetchRows(deck, (rows) => {
    for (const draft of settleDrafts(rows)) void save(draft);
  });

/** A draft that nobody is looking at must follow its row too. */
export function reloadDraftedRows(): void {
  for (const { deck } of drafts) void loadRows(deck);
}

export function useRows(deck: string | undefined): Rows | undefined {
  const version = useStore(() => state.connected && state.catalog.version);
  useEffect(() => void (version && deck !== undefined && loadRows(deck)), [deck, version]);
  return useStore(() => (deck === undefined ? undefined : rowsOf(deck)));
}

async function send(draft: Draft, picture: DroppedPicture | undefined): Promise<void> {
  const { deck, row, was, unsaved: sent } = draft;
  const change: RowChange = { kind: 'set', deck, row, was, texts: sent };
  try {
    const outcome = await post<RowOutcome>('/row', { ...change, picture });
    if ('faults' in outcome) {
      // What has been typed since gets its own verdict.
      if (draft.unsaved === sent) draft.faults = outcome.faults;
      if (picture) tell(`The picture was not used. ${outcome.faults[0]?.message}`, 'error');
      return;
    }
    if (outcome.unshown)
      tell(
        `The picture is in a new column, ${outcome.unshown}. To show it, choose Design, then Picture, then that column.`,
      );
    Object.assign(draft, {
      was: outcome.texts,
      after: Math.max(draft.after, outcome.after),
      faults: [],
      isOvertaken: false,
    });
    draft.unsaved = Object.fromEntries(Object.entries(draft.unsaved).filter(([key, text]) => sent[key] !== text));
  } catch (error) {
    const { message } = error as Error;
    if (picture) return tell(message, 'error');
    draft.faults = [{ message }];
    draft.isOvertaken = error instanceof Refused && error.status === 409;
  }
}

function save(draft: Draft, picture?: DroppedPicture): Promise<void> {
  return inTurn(async () => {
    if (!picture && (!drafts.has(draft) || !isUnsaved(draft))) return;
    draft.isSaving = true;
    await send(draft, picture);
    draft.isSaving = false;
    revise(draft, draft.unsaved);
  });
}

/** One that was refused waits for another keystroke. */
export function saveDrafts(): void {
  clearTimeout(timer);
  for (const draft of drafts) if (isUnsaved(draft) && !draft.faults.length) void save(draft);
}

/** `isWhole` is for a choice, which unlike typing is not going to go on. */
export function setCell(place: Place, column: string, text: string, isWhole = false): void {
  const draft = beginDraft(place);
  if (!draft) return;
  const { [column]: _, ...others } = draft.unsaved;
  if (!draft.isOvertaken) draft.faults = [];
  lastTyped = draft;
  revise(draft, { ...others, [column]: text });
  clearTimeout(timer);
  timer = setTimeout(saveDrafts, isWhole ? 0 : PAUSE);
}

export const discard = (draft: Draft): void => revise(draft, {});

/** Tries again. If the row has changed on disk, that puts the typed cells into it as it is now. */
export function saveAgain(draft: Draft): void {
  const rows = rowsOf(draft.deck);
  if (draft.isOvertaken) draft.was = (rows && textsIn(rows, draft.row)) ?? draft.was;
  Object.assign(draft, { faults: [], isOvertaken: false });
  touch();
  void save(draft);
}

const base64Of = (file: File) =>
  new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Drop a picture's file.`));
    reader.readAsDataURL(file);
  });

export async function setPicture(place: Place, file: File, column?: string): Promise<void> {
  try {
    const [base64] = await Promise.all([base64Of(file), loadRows(place.deck)]);
    const readOnly = rowsOf(place.deck)?.readOnly;
    const draft = readOnly ? undefined : beginDraft(place);
    if (!draft) throw new Error(readOnly ?? 'This card has no row in the spreadsheet.');
    await save(draft, { name: file.name, base64, column });
  } catch (error) {
    tell((error as Error).message, 'error');
  }
}

/** Until the rows are read again, a click would name a row that may have moved. */
export const areRowsMoving = (deck: string): boolean =>
  isChanging || (movedAfter >= (rowsOf(deck)?.version ?? 0) && !state.status.stale);

/** Adds a card at the end of a deck, or duplicates or deletes a row. */
export async function changeRows(kind: Exclude<RowChange['kind'], 'set'>, place: Place): Promise<void> {
  if (kind === 'add' ? isChanging : areRowsMoving(place.deck)) return;
  isChanging = true;
  touch();
  sendHeldEdits();
  await inTurn(async () => {
    const draft = draftAt(place);
    const change: RowChange = { kind, ...place, was: draft?.was ?? textsAt(place) ?? {}, texts: {} };
    const outcome = await post<RowOutcome>('/row', change);
    if ('faults' in outcome) return;
    movedAfter = outcome.after;
    goToRow({ deck: place.deck, row: outcome.row, after: outcome.after, isNew: kind !== 'remove' });
    if (kind !== 'remove') return;
    if (draft) discard(draft);
    tell(`Row ${place.row} is deleted. Undo brings it back.`);
  }).catch((error: Error) => tell(error.message, 'error'));
  isChanging = false;
  touch();
}

/** An undo first takes back a value that could not be saved, and leaves the edits before it alone. */
function takeBack(): boolean {
  if (!lastTyped?.faults.length || !drafts.has(lastTyped)) return false;
  if (!lastTyped.isOvertaken) lastTyped.faults = [];
  revise(lastTyped, Object.fromEntries(Object.entries(lastTyped.unsaved).slice(0, -1)));
  saveDrafts();
  return true;
}

export function guardDrafts(): void {
  holdEdits({ send: saveDrafts, takeBack });
  document.addEventListener('visibilitychange', saveDrafts);
  addEventListener('beforeunload', (event) => {
    saveDrafts();
    if ([...drafts].some(isUnsaved)) event.preventDefault();
  });
  // A file that misses a card would else replace the page.
  for (const name of ['dragover', 'drop'] as const)
    addEventListener(name, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}
