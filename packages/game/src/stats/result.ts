export interface DeckStatsOptions {
  /** The column of costs, or several that add up. Default: any headed Cost, Price, Mana or the like. */
  cost?: string | readonly string[];
  /** The column of types, or `false` for none. Default: one headed Type, Kind, Class or the like. */
  type?: string | false;
  /** Pairs of a column and the one to split it by. Default: the cost by the type. */
  compare?: readonly (readonly [column: string, by: string])[];
  /** Words to count, besides the keywords that are found. Default: none. */
  keywords?: readonly string[];
  /** Where relative paths start. Default: the deck file's folder. */
  baseDir?: string | URL;
}

export interface CardName {
  name: string;
  /** As the spreadsheet shows it. */
  row: number;
}

export interface Tally {
  /** Different cards. */
  cards: number;
  copies: number;
}

export interface ColumnStats {
  name: string;
  /** `icons` are amounts such as `{2}{G}`, counted by their total. A `list` has several values in a cell. */
  kind: 'number' | 'icons' | 'category' | 'list' | 'text';
  /** A `label` says nothing about play: a name, a picture, flavour, or the number of copies. */
  role: 'cost' | 'type' | 'label' | 'other';
  /** Numbers in order, then words from the commonest. */
  values: (Tally & { value: number | string })[];
  /** Copies with nothing in this column. */
  blank: number;
  /** Of its numbers, by copies. */
  summary?: { min: number; median: number; mean: number; max: number; deviation: number };
}

/** One column against another, in copies. */
export interface Comparison {
  column: string;
  by: string;
  /** The values of `column`. Past 20, numbers are joined in ranges, and rare words under `(other)`. */
  labels: string[];
  /** One for each value of `by`, with a count for each label, and the mean of `column` if it has numbers. */
  groups: { label: string; copies: number[]; mean?: number }[];
}

export interface WordStats extends Tally {
  word: string;
  /** How often it is printed, over all copies. */
  uses: number;
}

export interface NearDuplicate extends CardName {
  /** The earlier card that it is most like. */
  like: CardName;
  /** The columns that differ, labels aside. None, for the same card under another name. */
  differs: string[];
}

/** How one column follows the cost, among cards that can be compared. */
export interface CostFit {
  column: string;
  /** The types of its cards. None, for a deck without types. */
  types: string[];
  /** What a unit of each term adds, with its 95% interval. The first is the cost. */
  terms: { term: string; effect: number; interval: [number, number] }[];
  /** The standard deviation of the cards that are in line, about the fit. */
  error: number;
  /** Whether the column moves with the cost at all. If not, no card is out of line in it. */
  follows: boolean;
  cards: (CardName & { cost: number; value: number; expected: number })[];
}

export interface CostOutlier extends CardName {
  column: string;
  cost: number;
  value: number;
  expected: number;
  /** The values that would have raised no alarm. */
  interval: [number, number];
}

/** What `deckStats` gives: plain JSON. */
export interface DeckStats extends Tally {
  deck: string;
  columns: ColumnStats[];
  comparisons: Comparison[];
  icons: (WordStats & { column: string })[];
  keywords: WordStats[];
  duplicates: NearDuplicate[];
  fits: CostFit[];
  /** The furthest out first. A card is listed once, under its worst column. */
  outliers: CostOutlier[];
  /** What could not be judged and why, and warnings about the data. */
  notes: string[];
}
