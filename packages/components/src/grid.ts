import { componentSpec, defineComponent, type Length, roundedOutline, type Size } from '@deckle/renderer';
import { SHAPE_PROPS, type ShapeProps } from './props.ts';
import type { Corners } from './shapes.ts';

const PLACING = ['x', 'y', 'right', 'bottom'] as const;

/** How a cell looks and lays out its content. It fills its area unless it has a size of its own. */
export interface CellStyle extends Omit<ShapeProps, (typeof PLACING)[number] | 'children'> {
  /** Of the corners. Default: 0. */
  radius?: Corners;
}

export interface CellProps extends CellStyle, Pick<ShapeProps, 'children'> {
  /** From 0. Default: the next free place. */
  row?: number;
  /** From 0. Default: the next free place. */
  column?: number;
  /** Default: 1. */
  rowSpan?: number;
  /** Default: 1. */
  columnSpan?: number;
}

type Gaps = Length | readonly Length[];

export interface GridProps extends Omit<ShapeProps, 'layout' | 'wrap' | 'gap'> {
  /** A count of equal columns, or the size of each. Default: as many equal ones as the cells name, or 1. */
  columns?: number | readonly Size[];
  /** A count of equal rows, or the size of each. Default, and for rows past these: `INFER`. */
  rows?: number | readonly Size[];
  /** Between columns and between rows: one length, or one for each gap. It may be negative. Default: 0. */
  gap?: Gaps;
  /** Default: `gap`. */
  columnGap?: Gaps;
  /** Default: `gap`. */
  rowGap?: Gaps;
  /** Props for every cell, which a `Cell`'s own override. Default: none. */
  cell?: CellStyle | ((row: number, column: number) => CellStyle | undefined);
  /** Of the corners. Default: 0. */
  radius?: Corners;
}

function shapePropsWithout<const K extends string>(names: readonly K[]) {
  return SHAPE_PROPS.filter((name): name is Exclude<typeof name, K> => !names.includes(name as K));
}

/** A place in a `Grid`, which may span several rows and columns. */
export const Cell = defineComponent<CellProps>('Cell', {
  kind: 'cell',
  props: [...shapePropsWithout(PLACING), 'radius', 'row', 'column', 'rowSpan', 'columnSpan'],
  translate: (props, em) => ({ ...props, outline: roundedOutline(props.radius ?? 0, em) }),
});

/** Rows and columns. A child that is not a `Cell` gets a cell of its own. */
export const Grid = defineComponent<GridProps>('Grid', {
  kind: 'grid',
  props: [...shapePropsWithout(['layout', 'wrap']), 'radius', 'columns', 'rows', 'columnGap', 'rowGap', 'cell'],
  translate: (props, em) => ({
    ...props,
    outline: roundedOutline(props.radius ?? 0, em),
    cellSpec: componentSpec(Cell),
  }),
});
