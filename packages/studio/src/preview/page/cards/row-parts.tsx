// What the form beside a card and the grid both show about a row.
import { Button, Menu } from '../../../ui/controls.tsx';
import { Glyph } from '../../../ui/glyph.tsx';
import { useStore } from '../../../ui/store.ts';
import { useCanEdit } from '../edits.ts';
import { openedItem } from '../items.ts';
import { state, update } from '../state.ts';
import { count } from '../words.ts';
import { countChanges, type Draft, draftAt, drafts, isUnsaved, type Place } from './drafts.ts';
import { cardsAt } from './follow.ts';
import { areRowsMoving, changeRows, discard, saveAgain } from './row-edits.ts';
import { type Rows, rowsOf } from './rows.ts';

export function useDraft(place: Place): Draft | undefined {
  useStore(countChanges);
  return draftAt(place);
}

export const Locked = ({ reason }: { reason: string }) => (
  <p className="callout">
    <Glyph name="lock" />
    {reason}
  </p>
);

/** Why a row is not saved, with the ways out. `hasFields` if faults of single cells are shown at those. */
export function Unsaved({ place, hasFields }: { place: Place; hasFields?: boolean }) {
  const draft = useDraft(place);
  if (!draft?.faults.length) return null;
  const columns = rowsOf(place.deck)?.columns ?? [];
  const told = draft.faults.filter(({ column }) => !column || !hasFields);
  const mayRetry = draft.faults.every(({ column }) => !column);
  return (
    <div className="callout unsaved" role="alert">
      <div>
        <strong>Not saved.</strong> {!told.length && 'Your typing is kept here until the marked value fits.'}
        {told.map(({ column, message }) => (
          <p key={column + message}>
            {[columns.find(({ key }) => key === column)?.header, message].filter(Boolean).join(': ')}
          </p>
        ))}
      </div>
      <div className="row-buttons">
        {mayRetry && (
          <Button className="outlined" onClick={() => saveAgain(draft)}>
            {draft.isOvertaken ? `Put mine into row ${draft.row}` : 'Try again'}
          </Button>
        )}
        <Button className="outlined" onClick={() => discard(draft)}>
          Discard
        </Button>
      </div>
    </div>
  );
}

export function RowActions({ place, rows }: { place: Place; rows: Rows }) {
  const draft = useDraft(place);
  // Unlike a disabled button, such a one keeps the focus.
  const isMoving = useStore(() => areRowsMoving(place.deck));
  const status = draft?.faults.length ? '' : draft && isUnsaved(draft) ? 'Saving…' : 'Saved';
  return (
    <div className="row-buttons">
      <Button className="outlined" glyph="copy" aria-disabled={isMoving} onClick={() => changeRows('duplicate', place)}>
        Duplicate
      </Button>
      <Button className="outlined" glyph="trash" aria-disabled={isMoving} onClick={() => changeRows('remove', place)}>
        Delete
      </Button>
      <span className="note spacer" title={rows.label}>
        {status}
      </span>
    </div>
  );
}

export function NewCard() {
  const decks = useStore(() => state.catalog.decks);
  const shown = useStore(
    () => decks[openedItem()?.deck ?? -1]?.name ?? (state.isGrid ? (state.gridRow?.deck ?? decks[0]?.name) : undefined),
  );
  const isCards = useStore(() => state.view === 'cards');
  if (!useCanEdit() || !decks.length) return null;
  const add = (deck: string) => changeRows('add', { deck, row: 0 });
  const only = shown ?? (decks.length === 1 ? decks[0]?.name : undefined);
  const button = {
    className: 'outlined',
    glyph: 'add',
    title: 'Add a card',
    shortcut: 'n',
    disabled: !isCards,
    children: 'New card',
  } as const;
  if (only !== undefined) return <Button {...button} onClick={() => add(only)} />;
  return <Menu {...button} choices={decks.map(({ name }) => ({ label: name, choose: () => add(name) }))} />;
}

/** Leads back to typing that could not be saved, from anywhere. */
export function UnsavedButton() {
  useStore(countChanges);
  const held = [...drafts].filter(({ faults }) => faults.length);
  const [first] = held;
  if (!first) return null;
  function show({ deck, row }: Place) {
    const opened = state.isGrid ? undefined : cardsAt(state.catalog, { deck, row })[0]?.key;
    update({ view: 'cards', panel: 'card', opened, isGrid: state.isGrid || !opened, gridRow: { deck, row } });
  }
  return (
    <Button className="not-saved" onClick={() => show(first)}>
      {count(held.length, 'row')} not saved
    </Button>
  );
}
