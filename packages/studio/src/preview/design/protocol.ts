// What the server and the page say to each other about a template. The page shares this file.
import type { Area } from '../protocol.ts';

export type Scalar = string | number | boolean;
export type Value = Scalar | Scalar[];
export type Pair = [number, number];
export type Sides = [top: number, right: number, bottom: number, left: number];

export interface Place {
  /** An index into the outline's files. */
  file: number;
  line: number;
}

/** A literal elsewhere in the source that an expression's value is, or is made of. */
export interface Definition extends Place {
  /** Of the constant or the prop that holds it. */
  name: string;
  value: Scalar;
}

export interface Expression extends Place {
  code: string;
  definitions: Definition[];
}

export interface Prop {
  /** On this card. Absent if it is no plain value, as a gradient is not. */
  value?: Value;
  /** Absent for a literal. */
  from?: Expression;
}

export interface Geometry {
  size: Pair;
  /** From its parent's top left. */
  at: Pair;
  /** From its own coordinates to the card's. */
  matrix: [number, number, number, number, number, number];
  em: number;
  margin: Sides;
  /** Of its content box, from its edges. */
  insets: Sides;
  /** `fixed` is the card itself, a cell, or an element in a line of text. */
  placing: 'row' | 'column' | 'free' | 'fixed';
}

/** A box, or one use of a component of the user's. Parents come before their children. */
export interface Part {
  /** Stays the same while only props change. */
  key: string;
  parent?: number;
  name: string;
  kind: 'component' | 'box' | 'grid' | 'cell' | 'line' | 'draw' | 'image' | 'text';
  /** Its id, its words or its picture. */
  label?: string;
  bounds: Area;
  /** Absent for a component. */
  box?: Geometry;
  accepts: string[];
  /** Absent if no JSX of the user's made it. */
  place?: Place;
  /** By name, with a font's fields as `font.size`, and a text's words as `children`. */
  props: Record<string, Prop>;
  /** It lies among the children of another element, where it can be moved or deleted. */
  isChild: boolean;
  /** Says what else changes with it. */
  shared?: string;
}

export interface Column {
  /** The prop that holds it, or would. */
  key: string;
  /** The types of its values. Empty if the schema does not read it yet. */
  types: ('string' | 'number' | 'null' | 'undefined')[];
  hasBlanks: boolean;
  /** What goes before and after a cell to give a picture's path. Absent if its cells name no pictures. */
  picture?: [before: string, after: string];
}

export interface Outline {
  parts: Part[];
  files: { name: string; path: string; text: string; unit: string }[];
  columns: Column[];
  /** The deck is a bare spreadsheet, and has no source yet. */
  isAutomatic: boolean;
  /** Why there are no parts. */
  problem?: string;
}

/** The card without one part, and that part alone, as data URLs. */
export interface Layers {
  rest: string;
  part: string;
}

export const ADDABLE = [
  'TextUniform',
  'TextMarkup',
  'Rectangle',
  'RoundedRectangle',
  'Circle',
  'RegularPolygon',
  'Star',
  'Image',
  'Icon',
] as const;

export type Edit =
  /** `null` removes a prop. */
  | { type: 'set'; props: Record<string, Value | null> }
  | { type: 'define'; prop: string; definition: number; value: Scalar }
  | { type: 'bind'; column: string }
  | { type: 'reorder'; by: -1 | 1 }
  /** Makes it the card's last child, with these props. An empty box with those of `spacer` takes its place. */
  | { type: 'raise'; props: Record<string, Value | null>; spacer?: Record<string, Value> }
  | { type: 'delete' }
  | { type: 'add'; name: (typeof ADDABLE)[number]; props: Record<string, Value>; column?: string };

export interface EditAnswer {
  /** Nothing was written, since these expressions would be lost. Ask again with `replace`. */
  replaces?: (Expression & { prop: string })[];
  /** The key of the part to select in the next version. */
  select?: string;
  isChanged?: boolean;
}

export interface IconSet {
  prefix: string;
  name: string;
  author?: string;
  licence?: string;
}

export interface FoundIcons {
  sets: IconSet[];
  icons: { name: string; svg: string }[];
  /** Of all matches, of which `icons` are the best. */
  count: number;
  /** The command that installs a set. */
  install: string;
}
