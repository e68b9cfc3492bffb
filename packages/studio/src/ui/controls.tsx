// The common controls. Their look is in ui-files/, which the table's page uses too.
import { type ComponentProps, type ReactNode, useId, useRef } from 'react';
import { Glyph } from './glyph.tsx';
import type { GlyphName } from './glyphs.ts';
import { menuItemAfter } from './habits.ts';

export interface ButtonProps extends ComponentProps<'button'> {
  glyph?: GlyphName;
  /** Names a button that has no text. */
  label?: string;
  pressed?: boolean;
  /** The key that presses it, from anywhere but a text field. */
  shortcut?: string;
}

export function Button({ glyph, label, pressed, shortcut, title = label, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      aria-label={label}
      aria-pressed={pressed}
      aria-keyshortcuts={shortcut}
      title={title && shortcut ? `${title} (${shortcut.toUpperCase()})` : title}
      {...rest}
    >
      {glyph && <Glyph name={glyph} />}
      {children}
    </button>
  );
}

/** Buttons that belong together, of which some are `pressed`. */
export const Segments = ({ label, children }: { label: string; children: ReactNode }) => (
  <fieldset className="segments" aria-label={label}>
    {children}
  </fieldset>
);

export const Switch = ({ checked = false, ...rest }: ComponentProps<'input'>) => (
  <input type="checkbox" role="switch" className="switch" checked={checked} aria-checked={checked} {...rest} />
);

interface FieldProps {
  label: string;
  /** That of the control. */
  id: string;
  /** Stands at the end of the label's line. */
  note?: ReactNode;
  /** Why the value will not do. The control points to it with `aria-describedby={`${id}-fault`}`. */
  fault?: string;
  children: ReactNode;
}

export const Field = ({ label, id, note, fault, children }: FieldProps) => (
  <div className="labelled">
    <div className="field-head">
      <label htmlFor={id}>{label}</label>
      {note && <span className="note">{note}</span>}
    </div>
    {children}
    {fault && (
      <p id={`${id}-fault`} className="fault" role="alert">
        {fault}
      </p>
    )}
  </div>
);

interface MenuProps extends ButtonProps {
  choices: { label: ReactNode; choose(): void }[];
}

/** A button that opens a list of things to do, below itself. */
export function Menu({ choices, ...button }: MenuProps) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  function step(key: string): boolean {
    const item = list.current && menuItemAfter(list.current, key);
    item?.focus();
    return Boolean(item);
  }
  return (
    <>
      <Button
        {...button}
        popoverTarget={id}
        onClick={({ currentTarget }) => {
          const { bottom, left, right } = currentTarget.getBoundingClientRect();
          // It opens towards the middle of the window, where there is room.
          const sides =
            left < innerWidth - right ? `auto auto ${left}px` : `${Math.max(8, innerWidth - right)}px auto auto`;
          if (list.current) list.current.style.inset = `${bottom + 6}px ${sides}`;
          // The focus moves as the list opens. Its toggle event may come after the next key.
          list.current?.querySelector('button')?.setAttribute('autofocus', '');
        }}
      />
      <div id={id} ref={list} className="menu-list floating" popover="auto">
        {choices.map(({ label, choose }, index) => (
          <Button
            key={index}
            onKeyDown={(event) => step(event.key) && event.preventDefault()}
            onClick={() => {
              list.current?.hidePopover();
              choose();
            }}
          >
            {label}
          </Button>
        ))}
      </div>
    </>
  );
}
