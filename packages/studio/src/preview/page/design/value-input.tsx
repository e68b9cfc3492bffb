import { type KeyboardEvent, useRef, useState } from 'react';
import { Button, Segments, Switch } from '../../../ui/controls.tsx';
import type { GlyphName } from '../../../ui/glyphs.ts';
import { useStore } from '../../../ui/store.ts';
import type { Value } from '../../design/protocol.ts';
import { isBusy } from './edit-queue.ts';
import type { Control } from './fields.ts';
import { splitLength, stepOf, unitOf } from './lengths.ts';
import { readTyped, showValue } from './read-typed.ts';

export interface InputProps {
  id: string;
  label: string;
  control: Control;
  value: Value | undefined;
  /** That of the file. */
  unit: string;
  /** What holds while the prop is not set. */
  placeholder?: string;
  /** Changes with one `run` are one step to undo. */
  change(value: Value | null, run?: string): void;
}

/** As `#rrggbb`, which is all that the browser's picker takes. */
export function hexOf(color: string): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = color.replace(/^(#[\da-f]{6})[\da-f]{2}$/i, '$1');
  context.fillRect(0, 0, 1, 1);
  return `#${[...context.getImageData(0, 0, 1, 1).data.slice(0, 3)].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

function TypedInput({ id, label, control, value, unit, placeholder, change }: InputProps) {
  const [typed, setTyped] = useState<string>();
  const [fault, setFault] = useState<string>();
  const run = useRef('');
  const text = typed ?? showValue(value);
  function commit(words: string, inRun = false) {
    const read = readTyped(words, control, value, unit);
    setFault('fault' in read ? read.fault : undefined);
    if ('fault' in read) return;
    setTyped(undefined);
    run.current = inRun ? run.current || `${id} ${Date.now()}` : '';
    if (words !== showValue(value) || value === undefined) change(read.value, run.current || undefined);
  }
  function onKeyDown(event: KeyboardEvent) {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const length = splitLength(text || placeholder || 0);
    if (event.key === 'Enter' && typed !== undefined) commit(typed);
    else if (event.key === 'Escape' && typed !== undefined) [setTyped, setFault].map((set) => set(undefined));
    else if (way && length && (control.type === 'length' || control.type === 'number')) {
      const own = control.type === 'number' ? '' : length.unit || unitOf(value, control.unit ?? unit);
      const step = control.type === 'number' ? (control.step ?? 1) : control.unit === '' && !own ? 0.05 : stepOf(own);
      commit(+(length.number + way * step * (event.shiftKey ? 10 : 1)).toFixed(3) + own, true);
    } else return;
    event.preventDefault();
  }
  const common = { id, className: 'input', value: text, placeholder, spellCheck: false, autoComplete: 'off' };
  if (control.type === 'words')
    return <textarea {...common} rows={2} data-saves onChange={({ target }) => commit(target.value, true)} />;
  return (
    <>
      <div className="typed" data-saves={typed === undefined ? '' : undefined}>
        {control.type === 'color' && (
          <input
            type="color"
            aria-label={`Pick ${label}`}
            data-unset={value === undefined}
            value={hexOf(showValue(value))}
            // The picker knows no transparency, so that stays as it was.
            onChange={({ target }) => commit(target.value + (/^#[\da-f]{6}([\da-f]{2})$/i.exec(text)?.[1] ?? ''), true)}
          />
        )}
        <input
          {...common}
          list={
            control.type === 'font'
              ? 'font-families'
              : control.type === 'length' && control.takes?.includes('keyword')
                ? 'size-words'
                : undefined
          }
          aria-invalid={Boolean(fault)}
          aria-describedby={fault && `${id}-fault`}
          onChange={({ target, nativeEvent }) =>
            // A choice from the list is no typing, and needs no Enter.
            /^(insertReplacementText|undefined)$/.test(`${(nativeEvent as InputEvent).inputType}`) && target.list
              ? commit(target.value)
              : setTyped(target.value)
          }
          onKeyDown={onKeyDown}
          onBlur={() => typed !== undefined && commit(typed)}
        />
      </div>
      {fault && (
        <p id={`${id}-fault`} className="fault" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}

/** The control that fits a prop. It shows what was chosen until the card has caught up. */
export function ValueInput(given: InputProps) {
  const [chosen, setChosen] = useState<{ value: Value | undefined }>();
  if (!useStore(isBusy) && chosen) setChosen(undefined);
  const { id, label, control } = given;
  const { value } = chosen ?? given;
  const change: InputProps['change'] = (next, run) => {
    given.change(next, run);
    setChosen({ value: next ?? undefined });
  };
  if (control.type === 'switch')
    return (
      <Switch
        id={id}
        checked={Boolean(value ?? given.placeholder)}
        onChange={({ target }) =>
          change(
            target.checked === Boolean(given.placeholder) && given.placeholder !== undefined ? null : target.checked,
          )
        }
      />
    );
  if (control.type === 'align')
    return (
      <Segments label={label}>
        {control.choices.map((choice) => (
          <Button
            key={choice}
            glyph={choice === 'space-between' ? 'justify' : (choice as GlyphName)}
            label={`${label}: ${choice}`}
            pressed={choice === value}
            onClick={() => change(choice === value ? null : choice)}
          />
        ))}
      </Segments>
    );
  if (control.type !== 'choice') return <TypedInput {...given} value={value} change={change} />;
  const now = showValue(value);
  return (
    <select
      id={id}
      className="input"
      data-unset={!now}
      value={now}
      onChange={({ target }) => change(target.value || null)}
    >
      {[...new Set(['', ...control.choices, now])].map((choice) => (
        <option key={choice} value={choice}>
          {choice || 'default'}
        </option>
      ))}
    </select>
  );
}
