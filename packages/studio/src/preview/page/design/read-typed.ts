import type { Scalar, Value } from '../../design/protocol.ts';
import type { Control } from './fields.ts';
import { joinLength, splitLength, unitOf } from './lengths.ts';

/** A value to write, `null` to remove the prop, or why the words will not do. */
export type Typed = { value: Value | null } | { fault: string };

export const showValue = (value: Value | undefined): string => [value ?? ''].flat().join(' ');

function readLengths(
  text: string,
  { takes = [], unit }: Control & { type: 'length' },
  old: Value | undefined,
  usual: string,
): Typed {
  if (takes.includes('keyword') && /^(fill|infer|auto)$/i.test(text))
    return { value: /fill/i.test(text) ? 'fill' : null };
  // A bare number is in the unit that stood there, so that 5 over 4mm is 5mm.
  const implied = unitOf(old, unit ?? usual);
  const words = text
    .replace(/(\d),(\d)/g, '$1.$2')
    .replace(/(\d) (?=[a-z%])/gi, '$1')
    .split(/[\s,]+/);
  const lengths = words.map(splitLength);
  const kinds = [
    'a length such as 4mm',
    takes.includes('%') && '50%',
    takes.includes('keyword') && 'fill',
    takes.includes('list') && 'up to four of them',
  ];
  const isBad =
    lengths.length > (takes.includes('list') ? 4 : 1) ||
    lengths.some((one) => !one || (one.unit === '%' && !takes.includes('%')));
  if (isBad) return { fault: `Type ${kinds.filter(Boolean).join(', or ')}.` };
  const values = lengths.flatMap((one): Scalar[] =>
    one ? [one.number && joinLength(one.number, one.unit || implied)] : [],
  );
  if (!takes.includes('negative') && lengths.some((one) => one && one.number < 0))
    return { fault: 'It cannot be negative.' };
  return { value: values.length > 1 ? values : (values[0] as Scalar) };
}

/** `unit` is that of the file. */
export function readTyped(typed: string, control: Control, old: Value | undefined, unit: string): Typed {
  const text = typed.trim();
  if (control.type === 'words' || control.type === 'line') return { value: typed };
  if (!text) return { value: null };
  if (control.type === 'length') return readLengths(text, control, old, unit);
  if (control.type === 'color') {
    const color = /^(?:[\da-f]{3}){1,2}$/i.test(text) ? `#${text}` : text;
    const isColor = CSS.supports('color', color) && !/^(inherit|initial|unset|revert|var\()/i.test(color);
    return isColor ? { value: color } : { fault: 'Type a colour such as #c0392b or gold.' };
  }
  if (control.type !== 'number') return { value: text };
  const { min = -Infinity, max = Infinity, isWhole } = control;
  const value = Number(text.replace(',', '.'));
  if (Number.isFinite(value) && value >= min && value <= max && (!isWhole || Number.isInteger(value))) return { value };
  const range = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` to ${max}` : ''}`;
  return { fault: `Type a ${isWhole ? 'whole ' : ''}number${range}.` };
}
