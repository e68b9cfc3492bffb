import { Fragment, useEffect, useRef } from 'react';
import { Field } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import { type ColumnEntry, textIn } from '../../cards/protocol.ts';
import type { CardEntry } from '../../protocol.ts';
import type { PanelProps } from '../part.ts';
import { state, update } from '../state.ts';
import { CellInput } from './cell-input.tsx';
import { type Place, placeOf, textsAt } from './drafts.ts';
import { IconPalette } from './icon-palette.tsx';
import { useRows } from './row-edits.ts';
import { Locked, RowActions, Unsaved, useDraft } from './row-parts.tsx';
import { failureOf, type Rows } from './rows.ts';

/** Texts up to this long share a line with another. */
const SHORT = 14;

const isShort = ({ input, isLong, length }: ColumnEntry, place: number) =>
  /number|switch|choice/.test(input) || (input === 'text' && place > 0 && !isLong && length <= SHORT);

function RowForm({ place, rows }: { place: Place; rows: Rows }) {
  const draft = useDraft(place);
  const texts = textsAt(place) ?? {};
  const isLocked = useStore(() => state.editing.isReadOnly) || rows.readOnly !== undefined;
  const form = useRef<HTMLDivElement>(null);
  const isNew = useStore(
    () => state.newRow?.deck === place.deck && state.newRow.row === place.row && rows.version === state.catalog.version,
  );
  useEffect(() => {
    if (!isNew) return;
    const first = form.current?.querySelector<HTMLInputElement>('.is-text .input');
    first?.focus();
    first?.select();
    update({ newRow: undefined });
  }, [isNew]);
  return (
    <div className="row-form">
      {rows.readOnly && <Locked reason={rows.readOnly} />}
      <div ref={form} id="cells" data-saves>
        {rows.columns.map((column, at) => {
          const id = `cell-${at}`;
          const fault = draft?.faults.find((fault) => fault.column === column.key)?.message;
          const note = column.address?.join(String(place.row)) ?? (column.input === 'data' && 'Change it in the file');
          return (
            <div key={column.key} className={isShort(column, at) ? undefined : 'wide'}>
              <Field id={id} label={column.header} note={note} fault={fault}>
                <CellInput
                  place={place}
                  column={column}
                  text={textIn(texts, column.key)}
                  isLocked={isLocked}
                  control={{ id, 'aria-invalid': Boolean(fault), 'aria-describedby': fault && `${id}-fault` }}
                />
              </Field>
            </div>
          );
        })}
      </div>
      {!isLocked && (
        <div className="row-foot">
          <Unsaved place={place} hasFields />
          <IconPalette deck={place.deck} />
          <RowActions place={place} rows={rows} />
        </div>
      )}
    </div>
  );
}

/** For a card that has no row to edit. */
const CellList = ({ cells, reason }: Pick<CardEntry, 'cells'> & { reason: string }) => (
  <div className="row-form">
    <Locked reason={reason} />
    <dl className="cell-list">
      {cells.map(([column, text]) => (
        <Fragment key={column}>
          <dt>{column}</dt>
          <dd dir="auto">{text}</dd>
        </Fragment>
      ))}
    </dl>
  </div>
);

/** The open card's row, as a form. */
export function CardPanel({ item }: PanelProps) {
  const place = placeOf(item);
  const rows = useRows(place.deck);
  const failure = useStore(() => failureOf(place.deck));
  const reason = place.row
    ? !rows && failure
    : "This card is made by the deck's rows function, and has no row of its own.";
  if (reason) return <CellList cells={item.card?.cells ?? []} reason={reason} />;
  return rows && <RowForm key={`${place.deck} ${place.row}`} place={place} rows={rows} />;
}
