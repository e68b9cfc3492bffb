import { type KeyboardEvent, useId, useRef, useState } from 'react';
import { Button, Switch } from '../../../ui/controls.tsx';
import type { ColumnEntry } from '../../cards/protocol.ts';
import type { Place } from './drafts.ts';
import { saveDrafts, setCell, setPicture } from './row-edits.ts';
import { useDrop } from './use-drop.ts';

export interface CellInputProps {
  place: Place;
  column: ColumnEntry;
  text: string;
  isLocked: boolean;
  /** In the grid the arrows move among the rows, and not among values. */
  inGrid?: boolean;
  /** For the control itself. */
  control: {
    id?: string;
    tabIndex?: number;
    title?: string;
    'aria-label'?: string;
    'aria-invalid'?: boolean;
    'aria-describedby'?: string;
  };
}

/** A file keeps no space at the end of a cell, but someone who stops between two words must. */
function useTyping({ place, column, text, isLocked, control }: CellInputProps) {
  const [typed, setTyped] = useState<string>();
  return {
    ...control,
    className: 'input',
    name: column.key,
    dir: 'auto',
    autoComplete: 'off',
    readOnly: isLocked,
    placeholder: column.fallback,
    value: typed?.trim() === text.trim() ? typed : text,
    onChange({ target }: { target: { value: string } }) {
      setTyped(target.value);
      setCell(place, column.key, target.value);
    },
    onBlur() {
      setTyped(undefined);
      saveDrafts();
    },
  };
}

function LineInput(props: CellInputProps) {
  const { place, column, text, isLocked, inGrid } = props;
  const list = useId();
  const isNumber = column.input === 'number';
  const suggests = column.choices.length > 0 && !inGrid && !isLocked;
  const canStep = isNumber && !inGrid && !isLocked;
  const start = text.trim() || column.fallback || '0';
  const isWhole = /^-?\d{1,15}$/.test(start);
  const step = (by: number) => isWhole && setCell(place, column.key, String(Number(start) + by));
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') saveDrafts();
    if (!canStep || !/^Arrow(Up|Down)$/.test(event.key)) return;
    event.preventDefault();
    step(event.key === 'ArrowUp' ? 1 : -1);
  }
  return (
    <>
      {/* Not type="number", which throws away what is no number, and knows only the browser's decimal mark. */}
      <input
        {...useTyping(props)}
        inputMode={isNumber ? 'decimal' : undefined}
        list={suggests ? list : undefined}
        onKeyDown={onKeyDown}
      />
      {suggests && (
        <datalist id={list}>
          {column.choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
      {canStep && (
        <span className="steps">
          <Button glyph="less" label="Less" tabIndex={-1} disabled={!isWhole} onClick={() => step(-1)} />
          <Button glyph="add" label="More" tabIndex={-1} disabled={!isWhole} onClick={() => step(1)} />
        </span>
      )}
    </>
  );
}

const LongInput = (props: CellInputProps) => <textarea {...useTyping(props)} rows={props.inGrid ? 1 : 3} />;

function ChoiceInput({ place, column, text, isLocked, control }: CellInputProps) {
  const { key, choices, mayBeBlank, fallback } = column;
  return (
    <select
      {...control}
      className="input"
      name={key}
      value={text}
      disabled={isLocked}
      onChange={({ target }) => setCell(place, key, target.value, true)}
    >
      {[...new Set([...(mayBeBlank ? [''] : []), ...choices, text])].map((choice) => (
        <option key={choice} value={choice}>
          {choice || (fallback ? `Default (${fallback})` : '—')}
        </option>
      ))}
    </select>
  );
}

const SwitchInput = ({ place, column, text, isLocked, control }: CellInputProps) => (
  <Switch
    {...control}
    name={column.key}
    checked={(text || column.fallback) === 'yes'}
    disabled={isLocked}
    onChange={({ target }) => setCell(place, column.key, target.checked ? 'yes' : 'no', true)}
  />
);

function PictureInput(props: CellInputProps) {
  const { place, column, isLocked, control } = props;
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <LineInput
        {...props}
        column={{
          ...column,
          fallback: column.fallback ?? (isLocked || props.inGrid ? undefined : 'Drop a picture here'),
        }}
      />
      {!isLocked && (
        <span className="steps">
          <Button
            glyph="picture"
            label="Choose a file"
            tabIndex={control.tabIndex}
            onClick={() => chooser.current?.click()}
          />
          <input
            ref={chooser}
            type="file"
            accept="image/*"
            hidden
            onChange={({ target }) => {
              const [file] = target.files ?? [];
              if (file) void setPicture(place, file, column.key);
              target.value = '';
            }}
          />
        </span>
      )}
    </>
  );
}

const INPUTS = {
  choice: ChoiceInput,
  switch: SwitchInput,
  picture: PictureInput,
  text: LineInput,
  number: LineInput,
  data: LineInput,
};

/** The control that suits a cell's column. */
export function CellInput(props: CellInputProps) {
  const { place, column, text } = props;
  const isLocked = props.isLocked || column.input === 'data';
  const drop = useDrop(column.input === 'picture' && !isLocked ? place : undefined, column.key);
  // An input would drop the line breaks of a text, and a locked menu cannot be reached by keyboard.
  const isLong = (column.input === 'text' && column.isLong) || text.includes('\n');
  const Input = isLong ? LongInput : isLocked ? LineInput : INPUTS[column.input];
  return (
    <span className={`cell-input is-${column.input}`} {...drop}>
      <Input {...props} isLocked={isLocked} />
    </span>
  );
}
