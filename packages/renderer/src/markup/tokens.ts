export interface Tag {
  /** An `empty` tag closes itself. */
  type: 'open' | 'close' | 'empty';
  name: string;
  attributes: [name: string, value: string][];
  /** The tag as it was typed. */
  text: string;
  source: string;
  at: number;
}

export type Token<E> =
  | Tag
  | { type: 'text'; text: string /** For a `**` or its like with no partner, the words round it. */; unpaired?: string }
  | { type: 'icon'; key: string }
  /** The start of a line of full markdown, with the marker of a list's item. */
  | { type: 'line'; space: string; marker?: string }
  | { type: 'element'; element: E };

/** A run of asterisks, underscores or tildes, before it is known whether they are markdown or text. */
export interface Stars {
  type: 'stars';
  count: number;
  source: string;
  at: number;
}
