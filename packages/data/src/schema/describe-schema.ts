import { DeckleError } from '@deckle/core';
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
  /** Its `z.preprocess`, without any fallback around it. */
  pipe?: Schema;
  /** What follows its `z.preprocess`. */
  after?: Field;
}

interface Variant {
  fields: Field[];
  /** The type of all other columns, in a loose or strict object. */
  rest?: Schema;
}

/** Its own fields are those of all its variants together. */
export interface RowShape extends Variant {
  schema: Schema;
  /** The objects that a row may be: several for a union. */
  variants: Variant[];
}

// zod is the user's import, and slow to load: its schemas are read here without it.
export function definitionOf(schema: Schema): core.$ZodTypes['_zod']['def'] {
  return (schema as core.$ZodTypes)._zod.def;
}

export function describeRow(schema: Schema): RowShape {
  const variants = listVariants(schema);
  const all = variants.flatMap((variant) => variant.fields);
  const fields = [...new Set(all.map(({ key }) => key))].map((key): Field => {
    const alike = all.filter((field) => field.key === key);
    const optional = alike.length < variants.length || alike.some((field) => field.optional);
    return { ...(alike[0] as Field), types: [...new Set(alike.flatMap((field) => field.types))], optional };
  });
  return { schema, variants, fields, rest: chooseRest(variants) };
}

function listVariants(schema: Schema): Variant[] {
  const definitions = describeField('', schema).types.map(definitionOf);
  return (definitions.length ? definitions : [definitionOf(schema)]).flatMap((definition) => {
    if (definition.type === 'object') {
      const fields = Object.entries(definition.shape).map(([key, field]) => describeField(key, field));
      return [{ fields, rest: definition.catchall }];
    }
    if (definition.type === 'intersection')
      return listVariants(definition.left).flatMap((left) =>
        listVariants(definition.right).map((right) => intersect(left, right)),
      );
    const problem = `schema must be a zod object, or a union or intersection of them, but has the type ${definition.type}.`;
    throw new DeckleError('invalid-option', `${problem} Describe one row: z.object({ name: z.string() }).`);
  });
}

function intersect(left: Variant, right: Variant): Variant {
  const fields = new Map(left.fields.map((field) => [field.key, field]));
  // Of two types for one key, the narrower converts the cell.
  const breadth = ({ types }: Field) =>
    types.reduce(
      (sum, type) => sum + (type._zod.values?.size ?? (/any|unknown/.test(definitionOf(type).type) ? 1e9 : 1e6)),
      0,
    );
  for (const field of right.fields) {
    const twin = fields.get(field.key) ?? field;
    const both = { optional: field.optional && twin.optional, nullable: field.nullable && twin.nullable };
    fields.set(field.key, { ...(breadth(field) < breadth(twin) ? field : twin), ...both });
  }
  return { fields: [...fields.values()], rest: chooseRest([left, right]) };
}

/** Loose if any is, and strict if all are. */
function chooseRest(variants: Variant[]): Schema | undefined {
  const rests = variants.map(({ rest }) => rest);
  return (
    rests.find((rest) => rest && definitionOf(rest).type !== 'never') ?? (rests.every(Boolean) ? rests[0] : undefined)
  );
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
      if (definitionOf(definition.in).type === 'transform') {
        field.pipe = type;
        field.after = describeField(key, definition.out);
        field.optional ||= !required && field.after.optional;
      }
    } else if (kind !== 'null' && kind !== 'undefined') field.types.push(type);
  };
  visit(schema, false);
  return field;
}
