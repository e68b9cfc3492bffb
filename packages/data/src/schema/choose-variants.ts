import { type GridRow, type Sheet, textOf } from '../cells.ts';
import { type Notation, toChoice } from './convert-cell.ts';
import { convertField } from './convert-field.ts';
import { definitionOf, describeField, type Field, type RowShape } from './describe-schema.ts';
import type { Match } from './match-columns.ts';

export interface Input extends Match {
  notation: Notation;
  /** Its text is given as markup. */
  isRich: boolean;
  /** The variant does not name this column. */
  foreign?: boolean;
}

/** The ways to read a row, or the cell that fits none of them. */
type Choice = Input[][] | { input: Input; problem: string };

const choicesOf = ({ types }: Field) => types.flatMap((type) => [...(type._zod.values ?? [])]);

/** For a union of objects: gives the variants that a row's tags allow, and of those the ones that read most of it. */
export function prepareVariants(
  shape: RowShape,
  inputs: Input[],
  kind: Sheet['kind'],
): (row: GridRow) => Choice | Promise<Choice> {
  if (shape.variants.length === 1) return () => [inputs];
  const variants = shape.variants.map(({ fields, rest }) =>
    inputs.flatMap((input): Input[] => {
      const field = fields.find(({ key }) => key === input.field.key);
      if (field) return [{ ...input, field }];
      if (!rest || !input.column) return [];
      const optional = kind === 'records' || definitionOf(rest).type === 'never';
      return [{ ...input, field: { ...describeField(input.field.key, rest), optional }, foreign: true }];
    }),
  );
  const inputFor = (variant: Input[], { field }: Input) => variant.find((each) => each.field.key === field.key);
  // A tag is a key with other choices in each variant, such as the discriminator.
  const tags = inputs.filter((input) => {
    const fields = variants.map((variant) => inputFor(variant, input)?.field);
    if (!fields.every((field) => field?.types.every((type) => type._zod.values))) return false;
    return new Set(fields.map((field) => choicesOf(field as Field).join())).size > 1;
  });

  return async ({ cells }) => {
    const cellOf = ({ column }: Input) => column && cells[column.index];
    let left = variants;
    for (const tag of tags) {
      if (tag.failed) return [];
      const cell = cellOf(tag);
      const fields = left.map((variant) => (inputFor(variant, tag) as Input).field);
      const tried = await Promise.all(fields.map((field) => convertField(cell, field, kind, tag.notation)));
      left = left.filter((_, place) => 'value' in (tried[place] ?? {}));
      if (left.length) continue;
      const isWord = textOf(cell) && !(typeof cell === 'object' && cell.fault);
      const choices = [...new Set(fields.flatMap(choicesOf))];
      const refusal = isWord ? toChoice(textOf(cell), undefined, choices, tag.notation) : tried[0];
      return {
        input: tag,
        problem: refusal && 'problem' in refusal ? refusal.problem : 'fits no option of the union.',
      };
    }
    // Otherwise a row with one bad cell would pass as a smaller variant, without that cell.
    const counts = left.map((variant) => variant.filter((each) => !each.foreign && cellOf(each) !== undefined).length);
    return left.filter((_, place) => counts[place] === Math.max(...counts));
  };
}
