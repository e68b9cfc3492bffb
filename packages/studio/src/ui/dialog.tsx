import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Button } from './controls.tsx';

interface DialogProps {
  id: string;
  title: string;
  close(): void;
  children: ReactNode;
}

/** Modal while it is mounted. The focus goes to its `data-first`, and afterwards back to where it was. */
export function Dialog({ id, title, close, children }: DialogProps) {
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
      id={id}
      aria-labelledby={`${id}-title`}
      onKeyDown={(event) => {
        // The page's own keys are not for here.
        event.stopPropagation();
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
      onCancel={close}
    >
      <div className="sheet">
        <h2 id={`${id}-title`}>{title}</h2>
        {children}
        <Button className="close" glyph="close" label="Close" onClick={close} />
      </div>
    </dialog>
  );
}
