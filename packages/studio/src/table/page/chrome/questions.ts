// Small dialogs that ask for one thing.
import { type Answer, LIMITS } from '../../protocol.ts';
import type { Person } from '../../views.ts';
import { make, tinted } from '../dom.ts';
import { openDialog } from './dialog.ts';

type Use<Given extends unknown[]> = (...given: Given) => unknown;

const COLORS = {
  Red: '#e5484d',
  Orange: '#f28c38',
  Yellow: '#f5c431',
  Green: '#46b96f',
  Teal: '#35c4c9',
  Blue: '#3e8ff7',
  Violet: '#a66df0',
  Pink: '#f078b8',
  White: '#f4f1ea',
  Black: '#2f3640',
};

export const field = (label: string, input: HTMLElement): HTMLElement =>
  make('label', 'field', make('span', '', label), input);

export const input = (properties: Partial<HTMLInputElement>): HTMLInputElement =>
  Object.assign(make('input'), { autocomplete: 'off' }, properties);

/** It stays open if the server refuses, so that nothing typed is lost. */
export function askForm(title: string, verb: string, fields: Node[], submit: () => unknown): HTMLDialogElement {
  const confirm = make('button', 'primary', verb);
  const form = make('form', '', ...fields, confirm);
  const dialog = openDialog(title, '', form);
  form.querySelector<HTMLInputElement>('input:not([type=radio]), textarea')?.select();
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (confirm.disabled) return;
    confirm.disabled = true;
    const answer = (await submit()) as Answer | undefined;
    confirm.disabled = false;
    if (!answer?.refusal) dialog.close();
  };
  return dialog;
}

export function askNumber(title: string, range: Record<'value' | 'least' | 'most', number>, use: Use<[number]>): void {
  const { value, least, most } = range;
  const box = input({
    type: 'number',
    required: true,
    ariaLabel: title,
    min: `${least}`,
    max: `${most}`,
    value: `${value}`,
  });
  askForm(title, 'OK', [box], () => use(box.valueAsNumber));
}

export function askText(
  title: string,
  { text = '', isLong = false, required = false, before = [] as Node[] },
  use: Use<[string]>,
): void {
  const box: HTMLInputElement | HTMLTextAreaElement = make(isLong ? 'textarea' : 'input');
  Object.assign(box, { value: text, required, ariaLabel: 'Text', maxLength: isLong ? LIMITS.text : LIMITS.name });
  box.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    box.form?.requestSubmit();
  };
  askForm(title, 'Save', [...before, box], () => use(box.value));
}

function swatches(chosen: string) {
  const radios = Object.entries(COLORS).map(([ariaLabel, value]) =>
    tinted(input({ type: 'radio', name: 'color', ariaLabel, value, checked: value === chosen }), value),
  );
  const element = Object.assign(make('fieldset', 'swatches', ...radios), { ariaLabel: 'Colour' });
  return { element, value: () => radios.find(({ checked }) => checked)?.value ?? chosen };
}

export function askColor(color: string, use: Use<[string]>): void {
  const choice = swatches(color);
  askForm('Colour', 'OK', [choice.element], () => use(choice.value()));
}

export function askProfile(person: Person | undefined, use: Use<[name: string, color: string]>): void {
  if (!person) return;
  const name = input({ value: person.name, required: true, pattern: '.*\\S.*', maxLength: LIMITS.name });
  const choice = swatches(person.color);
  askForm('You', 'Save', [field('Name', name), choice.element], () => use(name.value, choice.value()));
}
