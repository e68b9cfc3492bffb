import { isRecord } from '@deckle/core';
import { Refusal } from '../../../http/refusal.ts';
import { ADDABLE, type Edit } from '../protocol.ts';

const isScalar = (value: unknown) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
const isValue = (value: unknown) => isScalar(value) || (Array.isArray(value) && value.every(isScalar));

/** A name is written into the source as it is. */
const areProps = (props: unknown, mayRemove: boolean) =>
  isRecord(props) &&
  Object.entries(props).every(
    ([name, value]) => /^(?:font\.)?[a-z]\w*$/i.test(name) && (isValue(value) || (mayRemove && value === null)),
  );

const CHECKS: Record<Edit['type'], (edit: Record<string, unknown>) => boolean> = {
  set: ({ props }) => areProps(props, true),
  define: ({ prop, definition, value }) => typeof prop === 'string' && Number.isInteger(definition) && isScalar(value),
  bind: ({ column }) => typeof column === 'string',
  reorder: ({ by }) => by === 1 || by === -1,
  raise: ({ props, spacer = {} }) => areProps(props, true) && areProps(spacer, false),
  delete: () => true,
  add: ({ name, props, column = '' }) =>
    ADDABLE.some((one) => one === name) && areProps(props, false) && typeof column === 'string',
};

export function readEdit(edit: unknown): Edit {
  const type = isRecord(edit) && (String(edit.type) as Edit['type']);
  if (type && Object.hasOwn(CHECKS, type) && CHECKS[type](edit)) return edit as Edit;
  throw new Refusal(400, 'That is no edit that the studio makes.');
}
