import { type ReactNode, useId, useState } from 'react';
import { Button, Field } from '../../../ui/controls.tsx';
import type { Definition, Outline, Part, Scalar } from '../../design/protocol.ts';
import { queueEdit, setProps } from './edit-queue.ts';
import { type Control, controlFor, type PropField } from './fields.ts';
import { unitFor } from './geometry.ts';
import { fromUnits } from './lengths.ts';
import { showValue } from './read-typed.ts';
import { SourceLink } from './source-link.tsx';
import { hexOf, ValueInput } from './value-input.tsx';

export interface PartProps {
  outline: Outline;
  part: Part;
}

type FieldProps = PartProps & { field: PropField; children?: ReactNode };

/** What the renderer takes when a prop is not set, where that is known. For a switch, any words mean "on". */
function placeholderOf({ outline, part, field: { name, control } }: FieldProps): string | undefined {
  const { box } = part;
  if (control.type === 'switch')
    return part.name === 'Card' && /clip|bleed/.test(name) ? 'on' : /hyphen/.test(name) || !box ? undefined : '';
  if (!box) return undefined;
  const measured = { x: box.at[0], y: box.at[1], width: box.size[0], height: box.size[1] }[name];
  if (measured !== undefined) return String(fromUnits(measured, unitFor(outline, part), box));
  if (name === 'font.size') return String(fromUnits(box.em, 'pt', box));
  return {
    opacity: '1',
    rotate: '0',
    margin: '0',
    padding: '0',
    gap: '0',
    color: 'inherited',
    'font.family': 'inherited',
  }[name];
}

/** A constant that an expression rests on, to be changed where it is defined. */
function DefinitionField({
  outline,
  part,
  field,
  definition,
  index,
}: FieldProps & { definition: Definition; index: number }) {
  const id = useId();
  const { name, value } = definition;
  const control: Control = value === part.props[field.name]?.value ? field.control : controlFor(value);
  // Code may cut such a colour up, or add to it.
  const alike = (next: Scalar) =>
    control.type === 'color' && /^#\w{6}$/.test(`${value}`) && !/^#\w{8}$|^trans/.test(`${next}`)
      ? hexOf(`${next}`)
      : next;
  return (
    <Field id={id} label={`${name}, wherever it is used`} note={<SourceLink outline={outline} place={definition} />}>
      <ValueInput
        {...{ id, control, value }}
        label={name}
        unit={unitFor(outline, part)}
        change={(next, run) =>
          next !== null &&
          queueEdit({
            key: part.key,
            run,
            make: () => ({ type: 'define', prop: field.name, definition: index, value: alike(next as Scalar) }),
          })
        }
      />
    </Field>
  );
}

/** One prop. An expression is shown as code, and gets a control only when the user asks to replace it. */
export function PropInput(props: FieldProps) {
  const { outline, part, field, children } = props;
  const { name, label, control } = field;
  const { value, from } = part.props[name] ?? {};
  const id = useId();
  const [replaced, setReplaced] = useState<string>();
  const isReplacing = from !== undefined && replaced === from.code;
  const isWide =
    control.type === 'words' ||
    children ||
    (Array.isArray(value) && value.length > 2) ||
    (from && (from.definitions.length > 0 || from.code.length > 14));
  const isBrief =
    value !== undefined && control.type !== 'words' && !from?.definitions.length && showValue(value).length < 24;
  // Nothing is known of what a component's own prop may be, if it is no plain value now.
  const mayReplace = value !== undefined || control.type !== 'line';
  return (
    <div className={isWide ? 'prop wide' : 'prop'} data-prop={name}>
      <Field id={id} label={label} note={from && <SourceLink outline={outline} place={from} />}>
        {from && (
          <div className="expression">
            <code>
              {from.code}
              {isBrief && <span title="On this card"> = {showValue(value)}</span>}
            </code>
            {mayReplace && (
              <Button
                glyph={isReplacing ? 'close' : 'pencil'}
                label={isReplacing ? 'Keep the expression' : `Replace the expression of ${label} with a value`}
                onClick={() => setReplaced(isReplacing ? undefined : from.code)}
              />
            )}
          </div>
        )}
        {(!from || isReplacing) && (
          <ValueInput
            {...{ id, label, control, value }}
            unit={unitFor(outline, part)}
            placeholder={placeholderOf(props)}
            change={(next, run) => setProps(part.key, { [name]: next }, { run, replace: isReplacing })}
          />
        )}
        {isReplacing && <p className="note">A value here takes the expression's place, on every card.</p>}
        {children}
      </Field>
      {!isReplacing &&
        from?.definitions.map((definition, index) => (
          <DefinitionField key={index} {...{ outline, part, field, definition, index }} />
        ))}
    </div>
  );
}
