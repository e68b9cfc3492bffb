import { DeckleError, didYouMean, isCount, type Limits, show, type Warning } from '@deckle/core';
import type { core } from 'zod';
import type { RowShape } from './schema/describe-schema.ts';
import type { LinkRange } from './source/content.ts';

/** A zod object, or a union or intersection of them, which may be refined or transformed. */
export type RowSchema = core.$ZodType<object>;

export interface ReadRowsOptions<Schema extends RowSchema | undefined = RowSchema | undefined> {
  /** A zod object whose keys name columns and whose types convert cells. Default: every column, as text. */
  schema?: Schema;
  /** A tab's name, or its place among the visible tabs, from 1; a number past the last is a name. Default: the first visible tab, or else the only one with the schema's columns. */
  sheet?: string | number;
  /** Where a relative path starts, and where downloads are kept. Default: the working directory. */
  baseDir?: string;
  /** The header's row number, as the spreadsheet shows it. Default: the first row below any title. */
  headerRow?: number;
  /** The encoding of a text file that is not Unicode, such as `'windows-1250'`. Default: detected, with a warning. */
  encoding?: string;
  /** The decimal mark of numbers that are written as text. Default: the one that the other numbers use. */
  decimal?: '.' | ',';
  /**
   * Gives cells as markup for `TextMarkup`, with a workbook's bold, italic, underline, strike, colour, superscript and
   * subscript, and the rest escaped. `true` is for every column of text, and a list for those keys. Default: `false`.
   */
  richText?: boolean | readonly string[];
  /** Raises or lowers `rows`, `bytes` and `timeout`. Default: 200,000 rows, 500 MB and 30 seconds. */
  limits?: Partial<Limits>;
  /** Is called with each warning. Default: Node prints it, as a process warning. */
  onWarning?: (warning: Warning) => void;
}

/** What every stage of one reading shares. */
export interface Reading extends Pick<ReadRowsOptions, 'sheet' | 'headerRow' | 'encoding' | 'decimal' | 'richText'> {
  /** The source as messages name it. */
  label: string;
  limits: Limits;
  /** The schema's keys, as `headerKey` gives them. */
  wanted: ReadonlySet<string>;
  shape?: RowShape;
  /** The column of a deck's copies, which is read whether or not the schema has it. */
  countColumn?: string;
  /** Those that a header may name, as in `Rules (de)`. The first is the base. */
  languages?: readonly string[];
  isDownload?: boolean;
  range?: LinkRange;
  /** The link asked for one tab, by an id that a workbook does not hold. */
  expectsOneTab?: boolean;
  /** Is told which tabs there are, before one is chosen. */
  onTabs?(tabs: { name: string; hidden?: boolean }[]): void;
  warn(message: string, code?: 'data' | 'offline'): void;
}

const isText = (value: unknown) => typeof value === 'string';
const isObject = (value: unknown) => typeof value === 'object' && value !== null;

const RULES: Record<keyof ReadRowsOptions, [accepts: (value: unknown) => boolean, expected: string]> = {
  schema: [(value) => isObject(value) && '_zod' in value, 'a zod 4 object, such as z.object({ name: z.string() })'],
  sheet: [(value) => isText(value) || isCount(value), "a tab's name, or its number from 1"],
  baseDir: [isText, "a folder's path"],
  headerRow: [isCount, 'a row number from 1'],
  encoding: [isText, 'a name such as "windows-1252"'],
  decimal: [(value) => value === '.' || value === ',', '"." or ","'],
  richText: [
    (value) => typeof value === 'boolean' || (Array.isArray(value) && value.every(isText)),
    'true, or a list of keys such as ["rules"]',
  ],
  limits: [isObject, 'an object such as { rows: 500000 }'],
  onWarning: [(value) => typeof value === 'function', 'a function'],
};

export function checkOptions(options: ReadRowsOptions): void {
  if (!isObject(options) || '_zod' in options)
    throw new DeckleError(
      'invalid-option',
      'The options for reading rows must be an object such as { schema, sheet }.',
    );
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const hint = didYouMean(name, Object.keys(RULES)) || ` The options are ${Object.keys(RULES).join(', ')}.`;
      throw new DeckleError('invalid-option', `There is no option "${name}" for reading rows.${hint}`);
    }
    const [accepts, expected] = RULES[name as keyof ReadRowsOptions];
    if (value !== undefined && !accepts(value))
      throw new DeckleError('invalid-option', `${name} must be ${expected}, but is ${show(value)}.`);
  }
}
