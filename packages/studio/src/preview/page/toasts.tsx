import { Button } from '../../ui/controls.tsx';
import { readingTime } from '../../ui/habits.ts';
import { notify, useStore } from '../../ui/store.ts';

interface Toast {
  text: string;
  kind: 'error' | 'notice';
}

const MOST_SHOWN = 3;

let toasts: Toast[] = [];

function dismiss(toast: Toast): void {
  toasts = toasts.filter((other) => other !== toast);
  notify();
}

/** Says something in a corner of the page. An error stays until it is closed. */
export function tell(text: string, kind: Toast['kind'] = 'notice'): void {
  const toast = { text, kind };
  toasts = [...toasts.filter((other) => other.kind === 'error' && other.text !== text), toast].slice(-MOST_SHOWN);
  if (kind === 'notice') setTimeout(() => dismiss(toast), readingTime(text));
  notify();
}

export const Toasts = () => (
  <div id="toasts" aria-live="polite">
    {useStore(() => toasts).map((toast) => (
      <div key={toast.text} className={`toast ${toast.kind}`} role={toast.kind === 'error' ? 'alert' : undefined}>
        <p>{toast.text}</p>
        <Button glyph="close" label="Dismiss" onClick={() => dismiss(toast)} />
      </div>
    ))}
  </div>
);
