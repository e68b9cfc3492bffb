// What the server and the page say to each other about the rows. The page shares this file, so it imports nothing.

/** The texts of a row's inputs, by the keys of their columns. */
export type Texts = Record<string, string>;

export interface ColumnEntry {
  key: string;
  header: string;
  /** A `switch` says `yes` or `no`. `data` is for lists and objects, which are shown but not edited. */
  input: 'text' | 'number' | 'switch' | 'choice' | 'picture' | 'data';
  /** For any input but `choice` they are only suggestions. */
  choices: string[];
  mayBeBlank: boolean;
  /** What the schema makes of a blank. */
  fallback?: string;
  /** The length of its usual text, and whether it is prose. */
  length: number;
  isLong: boolean;
  /** In a source that is read-only: a cell's address is its row's number between these. */
  address?: string[];
}

/** The rows of one deck's source, also those that make no card. */
export interface RowsEntry {
  label: string;
  /** Why they cannot be written, with what to do instead. */
  readOnly?: string;
  columns: ColumnEntry[];
  /** The texts are in the order of the columns. */
  rows: [number: number, texts: string[]][];
}

export interface IconKey {
  key: string;
  /** A data URL. */
  image?: string;
}

export interface Fault {
  /** The key of the column that is to blame, if one is. */
  column?: string;
  message: string;
}

export interface RowChange {
  kind: 'set' | 'add' | 'duplicate' | 'remove';
  /** Its name. */
  deck: string;
  row: number;
  /** The row as the page has it. If the file has another there, nothing is written. */
  was: Texts;
  /** Only those that change. */
  texts: Texts;
}

/** Goes with a `set`. It is copied into the project, and its cell is set to it. */
export interface DroppedPicture {
  name: string;
  base64: string;
  /** Default: the deck's first column of pictures. */
  column?: string;
}

export type RowOutcome =
  | { faults: Fault[] }
  /** Every version later than `after` has the change. `row` and `texts` are those of the row that was set or made. */
  | {
      after: number;
      row: number;
      texts: Texts;
      /** The header of a new column, which the template does not show yet. */
      unshown?: string;
    };

/** A missing column counts as blank. */
export const textIn = (texts: Texts, key: string): string => (Object.hasOwn(texts, key) ? (texts[key] as string) : '');

export const isSameRow = (one: Texts, other: Texts): boolean =>
  Object.keys({ ...one, ...other }).every((key) => textIn(one, key) === textIn(other, key));
