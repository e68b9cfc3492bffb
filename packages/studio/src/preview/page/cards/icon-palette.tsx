import { useEffect, useState } from 'react';
import { Button } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import type { IconKey } from '../../cards/protocol.ts';
import { askServer } from '../ask-server.ts';
import { state } from '../state.ts';

const known = new Map<string, IconKey[]>();

/** Milliseconds for which the card itself has the processor. */
const HEAD_START = 150;
/** After a reload there is less hurry, since the icons of before are shown, and someone may be typing. */
const LATER = 2000;

function useIconKeys(deck: string): IconKey[] {
  const version = useStore(() => state.catalog.version);
  const [, setLoaded] = useState<IconKey[]>();
  useEffect(() => {
    const load = async () => {
      const response = await askServer(`/icon-keys?${new URLSearchParams({ deck, version: String(version) })}`);
      setLoaded(known.set(deck, await response.json()).get(deck));
    };
    // A refusal means that a newer version is on its way.
    const timer = setTimeout(() => load().catch(() => {}), known.has(deck) ? LATER : HEAD_START);
    return () => clearTimeout(timer);
  }, [deck, version]);
  return known.get(deck) ?? [];
}

type TextField = HTMLInputElement | HTMLTextAreaElement;

const TEXTS = '[data-saves] .is-text .input:not([readonly], [tabindex="-1"])';

let lastField: TextField | undefined;

function noteField({ target }: FocusEvent): void {
  if ((target as Element).matches('.is-text .input')) lastField = target as TextField;
}

/** At the caret of the text that had it last, or else at the end of the first long text. */
function insert(key: string): void {
  const fields = [...document.querySelectorAll<TextField>(TEXTS)].filter((field) => !field.closest('[inert]'));
  const field =
    fields.find((one) => one === lastField) ?? fields.find((one) => one.matches('textarea')) ?? fields.at(-1);
  if (!field) return;
  if (field !== lastField) field.setSelectionRange(field.value.length, field.value.length);
  field.focus();
  // Unlike a new `value`, this is taken for typing.
  field.setRangeText(key, field.selectionStart ?? 0, field.selectionEnd ?? 0, 'end');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

/** The keys that the deck's texts turn into icons. */
export function IconPalette({ deck }: { deck: string }) {
  const icons = useIconKeys(deck);
  useEffect(() => addEventListener('focusin', noteField), []);
  if (!icons.length) return null;
  return (
    <fieldset className="palette" aria-label="Icons">
      <span className="field-head">Insert</span>
      {icons.map(({ key, image }) => (
        <Button
          key={key}
          label={`Insert ${key}`}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(key)}
        >
          {image ? <img src={image} alt="" /> : <code>{key}</code>}
        </Button>
      ))}
    </fieldset>
  );
}
