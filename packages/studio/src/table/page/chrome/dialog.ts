import { button, glyph, make } from '../dom.ts';

export function closeOnBackdrop(dialog: HTMLDialogElement): void {
  dialog.addEventListener('pointerdown', ({ target }) => target === dialog && dialog.close());
}

/** It is taken out of the page when it closes, and with it whatever was shown to this person alone. */
export function openDialog(title: string, className: string, ...children: Node[]): HTMLDialogElement {
  const close = Object.assign(
    button('', () => dialog.close(), 'close'),
    { ariaLabel: 'Close' },
  );
  close.append(glyph('close'));
  const heading = make('h2', '', title);
  const dialog = make('dialog', className, make('div', 'sheet', heading, ...children, close));
  heading.id = `title-${document.querySelectorAll('dialog').length}`;
  dialog.setAttribute('aria-labelledby', heading.id);
  dialog.onclose = () => dialog.remove();
  closeOnBackdrop(dialog);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
