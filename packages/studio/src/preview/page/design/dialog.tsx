import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Button } from '../../../ui/controls.tsx';

interface DialogProps {
  title: string;
  close(): void;
  children: ReactNode;
}

/** Modal while it is mounted. The focus goes to its `data-first`, and afterwards back to where it was. */
export function Dialog({ title, close, children }: DialogProps) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const { current } = dialog;
    current?.showModal();
    current?.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => current?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="design-dialog"
      aria-labelledby={id}
      onKeyDown={(event) => {
        // The page's own keys are not for here.
        event.stopPropagation();
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
      onCancel={close}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <Button glyph="close" label="Close" onClick={close} />
      </header>
      {children}
    </dialog>
  );
}
