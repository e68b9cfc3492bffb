import { DeckleError } from '@deckle/renderer';
import type { core } from 'zod';

export type Schema = core.$ZodType;

/** One key of the schema, as far as converting a cell needs to know it. */
export interface Field {
  key: string;
  schema: Schema;
  /** The plain types that it takes as input: several for a union. */
  types: Schema[];
  /** It accepts an absent value. */
  optional: boolean;
  nullable: boolean;
  /** It has a fallback for any bad value. */
  forgiving: boolean;
}

export interface RowShape {
  schema: Schema;
  fields: Field[];
  /** The type of all other columns, in a loose or strict object. */
  rest?: Schema;
}

// zod is the user's import, and slow to load: its schemas are read here without it.
export function definitionOf(schema: Schema): core.$ZodTypes['_zod']['def'] {
  return (schema as core.$ZodTypes)._zod.def;
}

export function describeRow(schema: Schema): RowShape {
  const [inner, ...others] = describeField('', schema).types.map(definitionOf);
  if (inner?.type !== 'object' || others.length) {
    const problem = `schema must be a zod object, but is of type ${definitionOf(schema).type}.`;
    throw new DeckleError('invalid-option', `${problem} Describe one row: z.object({ name: z.string() }).`);
  }
  const fields = Object.entries(inner.shape).map(([key, field]) => describeField(key, field));
  return { schema, fields, rest: inner.catchall };
}

export function describeField(key: string, schema: Schema): Field {
  const field: Field = { key, schema, types: [], optional: false, nullable: false, forgiving: false };
  const seen = new Set<Schema>();
  const visit = (type: Schema, required: boolean): void => {
    if (seen.has(type)) return;
    seen.add(type);
    const definition = definitionOf(type);
    const kind = definition.type;
    if (!required && ['optional', 'default', 'prefault', 'catch', 'undefined'].includes(kind)) field.optional = true;
    if (kind === 'nullable' || kind === 'null') field.nullable = true;
    if (kind === 'catch') field.forgiving = true;
    if ('innerType' in definition) visit(definition.innerType, required || kind === 'nonoptional');
    else if (kind === 'lazy') visit(definition.getter(), required);
    else if (kind === 'union') for (const option of definition.options) visit(option, required);
    else if (kind === 'pipe') {
      visit(definition.in, required);
      // z.preprocess: the user's function gets the text, and the type after it says whether a blank will do.
      if (definitionOf(definition.in).type === 'transform' && !required)
        field.optional ||= describeField(key, definition.out).optional;
    } else if (kind !== 'null' && kind !== 'undefined') field.types.push(type);
  };
  visit(schema, false);
  return field;
}
